#!/bin/bash
sed -i '/^STOPSIGNAL/d' Dockerfile
docker build -t mailer .
