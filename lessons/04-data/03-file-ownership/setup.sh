#!/bin/bash
set -e
useradd --uid {{uid}} --user-group dana
install -d -o dana -g dana charts
