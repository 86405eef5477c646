hints:
  - >-
    After `set -euo pipefail`, put the whole name in a variable. Three commands use it: `build`, `run` and `push`.
  - >-
    To try the bad case yourself, change the 1852 in `knots.sh`, commit, and look at `echo $?` after the script.
