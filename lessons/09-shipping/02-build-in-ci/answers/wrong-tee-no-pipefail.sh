#!/bin/bash
# fails: bad-commit
# says: The result of a pipe
# mistake: failure-hidden-by-pipe
# The tests are piped to tee with no pipefail, so a bad commit is pushed.
cat > ci.sh <<'E'
#!/bin/bash
set -e
IMAGE=localhost:5000/{{product}}:$(git rev-parse --short HEAD)
docker build -t $IMAGE .
docker run --rm $IMAGE /app/test.sh | tee test.log
docker push $IMAGE
E
