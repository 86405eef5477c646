#!/bin/bash
# fails: kernel
# says: it says `Linux`
uname >kernel.txt
