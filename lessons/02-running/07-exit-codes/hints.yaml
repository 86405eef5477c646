hints:
  - >-
    A shell can exit with any code: `sh -c 'exit 5'`. The other two need something long to run, such as `sleep 600`.
  - >-
    `sleep` dies of SIGTERM like any other program, as long as it is not PID 1. Look for `--init` above.
