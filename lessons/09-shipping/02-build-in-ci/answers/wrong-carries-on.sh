#!/bin/bash
# fails: bad-commit
# says: The broken image was published
# mistake: failure-ignored
cat >ci.sh <<'END'
image=localhost:5000/{{product}}:$(git rev-parse --short HEAD)
docker build -t "$image" .
docker run --rm "$image" /app/test.sh
docker push "$image"
END
