#!/bin/bash
# fails: capabilities
# says: gives every capability back
# mistake: privileged
docker run -d --name fort -p {{port}}:80 --cap-drop ALL --privileged nginx
