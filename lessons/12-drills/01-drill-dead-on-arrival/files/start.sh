#!/bin/sh
echo 'opening the board'
exec httpd -f -p 8000 -h /www
