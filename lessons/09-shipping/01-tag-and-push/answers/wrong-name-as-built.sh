#!/bin/bash
# fails: first
# says: no image has this name
# mistake: name-lacks-registry
docker login localhost:{{port}} -u deploy --password-stdin <registry-password
docker tag ferry:1.0 {{team}}/ferry:1.0
docker push localhost:{{port}}/{{team}}/ferry:1.0
