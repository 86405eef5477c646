#!/bin/bash
# fails: page
# says: is not the container's
# mistake: wrong-namespace
curl -s 127.0.0.1:7000 >page.txt
