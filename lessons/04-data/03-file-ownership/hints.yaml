hints:
  - >-
    Three new lines: `ARG`, `RUN useradd --uid … plotter` and `USER`.
  - >-
    Build with `--build-arg UID=$(id -u dana)`. If an earlier try left a `tides.txt` of root's, delete that first.
