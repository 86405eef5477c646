#!/bin/sh
echo "kiosk ready in $PWD"
