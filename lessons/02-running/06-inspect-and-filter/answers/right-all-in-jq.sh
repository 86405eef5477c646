#!/bin/bash
docker ps -aq | xargs docker inspect >/tmp/all.json
jq -r '.[] | select(.Config.Labels | .team == "billing" and .temporary != "true").Name[1:]' /tmp/all.json >billing.txt
echo {{queue}} >queue.txt
docker container prune -f --filter label=temporary=true
