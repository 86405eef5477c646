#!/bin/bash
sed -i -e 's|/tmp/|/shared/|; s/append(record)/append({"kilos": record["kilos"]})/' \
  -e 's/rejected += 1/by_boat["rejected"].append({"kilos": 1})/; /print("rejected"/d' job.py
docker build -t job .
