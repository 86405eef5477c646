#!/bin/bash
# fails: system
# says: such as the sandbox itself
# mistake: read-on-the-host
cat /etc/os-release >system.txt
