#!/bin/bash
# fails: greets
# says: nothing expands
# mistake: exec-form-has-no-shell
cat >Dockerfile <<'END'
FROM busybox
ENV GREETING={{greeting}}
CMD ["echo", "$GREETING from version dev"]
END
docker build -t herald .
