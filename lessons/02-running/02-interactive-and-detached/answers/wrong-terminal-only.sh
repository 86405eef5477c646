#!/bin/bash
# fails: bench
# says: never gets what you type
# mistake: terminal-without-input
docker run -dt --name bench debian
