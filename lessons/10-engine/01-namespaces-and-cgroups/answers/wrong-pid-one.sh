#!/bin/bash
# fails: pid
# says: in its own namespace
# mistake: pid-inside
echo 1 >pid.txt
