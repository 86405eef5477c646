#!/bin/bash
cat >>Dockerfile <<'END'
ARG UID
RUN useradd -u $UID plotter
USER $UID
END
docker build --build-arg UID={{uid}} -t plotter .
docker run --rm --mount type=bind,src=./charts,dst=/out plotter
