#!/bin/bash
cat >ci.sh <<'END'
id=$(docker build -q .) && docker run --rm --entrypoint /app/test.sh "$id" || exit 1
docker tag "$id" "localhost:5000/{{product}}:$(git log -1 --format=%h)"
docker push "localhost:5000/{{product}}:$(git log -1 --format=%h)"
END
