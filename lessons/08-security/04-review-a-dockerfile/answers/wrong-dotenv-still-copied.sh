#!/bin/bash
# fails: no-key
# says: it is in `/app/.env`
# mistake: private-file-shipped
sed -i '/^RUN/d; /^ENV/d' Dockerfile
docker build -t quotes .
