#!/bin/bash
# fails: built
# says: comes after `USER`
# mistake: user-too-early
sed -i '1a USER {{uid}}' Dockerfile
