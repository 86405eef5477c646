hints:
  - >-
    Join only its network. If you join its mounts as well, curl is no longer there to run.
  - >-
    Its whole tree is under `/proc/PID/root`, and you may write there.
