#!/bin/bash
# fails: built
# says: dash, which has no `source`
# mistake: source-in-dash
sed -i '/^RUN cd/d' Dockerfile
