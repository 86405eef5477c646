#!/bin/bash
# fails: built
# says: does not run `report.js`
# mistake: report-not-run
# The container runs the count.js | total.py pipe itself, so it prints the total but never runs report.js.
cat > Dockerfile <<'E'
FROM node:20-slim
RUN apt-get update && apt-get install -y --no-install-recommends python3 && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY count.js report.js total.py ./
CMD ["sh", "-c", "node count.js | python3 total.py"]
E
docker build -t cargo-report .
docker run --rm cargo-report
