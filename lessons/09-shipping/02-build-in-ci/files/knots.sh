#!/bin/sh
# Converts knots to whole kilometres an hour.
echo $(($1 * 1852 / 1000))
