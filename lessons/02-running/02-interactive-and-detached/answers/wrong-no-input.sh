#!/bin/bash
# fails: bench
# says: a shell with no input ends at once
# mistake: shell-had-no-input
docker run -d --name bench debian
