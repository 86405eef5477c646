#!/bin/bash
cat >Dockerfile <<'END'
FROM debian
COPY plot.sh /usr/local/bin/plot
ARG UID=1000
RUN useradd --uid "$UID" --create-home plotter
USER plotter
CMD ["plot"]
END
docker build --build-arg UID="$(id -u dana)" -t plotter .
rm -f charts/tides.txt
docker run --rm -v ./charts:/out plotter
