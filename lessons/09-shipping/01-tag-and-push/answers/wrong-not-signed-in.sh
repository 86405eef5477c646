#!/bin/bash
# fails: first
# says: only on your engine so far
# mistake: not-pushed
docker tag ferry:1.0 localhost:{{port}}/{{team}}/ferry:1.0
docker push localhost:{{port}}/{{team}}/ferry:1.0
