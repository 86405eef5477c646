#!/bin/sh
echo "Tides, drawn by $(whoami)" >/out/tides.txt
