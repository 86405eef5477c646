#!/bin/bash
cat >ci.sh <<'END'
#!/bin/bash
set -euo pipefail
image=localhost:5000/{{product}}:$(git rev-parse --short HEAD)

docker build -t "$image" .
docker run --rm "$image" /app/test.sh
docker push "$image"
END
