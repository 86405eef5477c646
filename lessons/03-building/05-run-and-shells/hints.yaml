hints:
  - >-
    Build it, and mend one error at a time. In the end, the three `RUN` lines should be one.
  - >-
    The step has five parts, all joined by `&&`: change folder, read `./edition.sh` with a dot, note the time, run the
    script, write the difference.
