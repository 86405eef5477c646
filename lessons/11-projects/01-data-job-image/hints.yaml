hints:
  - >-
    The order is: base, requirements, install, code, `ENV`, `USER`, `ENTRYPOINT`. Copy files by name, so that `data`
    stays out.
  - >-
    The job writes nothing, so it needs no account: `USER {{uid}}` is enough.
