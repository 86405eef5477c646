#!/bin/bash
# fails: greets
# says: is fixed in the image for good
# mistake: value-fixed-at-build
cat >Dockerfile <<'END'
FROM busybox
ENV GREETING={{greeting}}
RUN echo "$GREETING from version dev" >/line
CMD ["cat", "/line"]
END
docker build -t herald .
