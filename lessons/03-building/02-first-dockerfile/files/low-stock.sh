#!/bin/sh
jq -r '.[] | select(.count < 5) | "order more \(.name)"' /data/stock.json
