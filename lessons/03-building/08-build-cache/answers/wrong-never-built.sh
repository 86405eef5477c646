#!/bin/bash
# fails: built
# says: an image named `sizer`
printf '%s\n' 'FROM python:3.13-slim' 'COPY . .' >app/Dockerfile
