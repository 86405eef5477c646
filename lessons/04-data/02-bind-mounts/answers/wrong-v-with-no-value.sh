#!/bin/bash
# fails: source
# says: took the next option for it
# mistake: option-taken-as-volume
docker run -d --name dev -p {{port}}:3000 -v --rm board
