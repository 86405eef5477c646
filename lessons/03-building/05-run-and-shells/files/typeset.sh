#!/bin/bash
mkdir -p /manual
echo "Pilot's manual, ${EDITION:-unknown} edition" >/manual/title.txt
