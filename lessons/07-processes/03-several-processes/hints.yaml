hints:
  - >-
    Write a third script that starts the other two, and make that the image's only command. The `nginx` image has bash.
  - >-
    Its three lines are `/refresh.sh &`, `nginx -g 'daemon off;' &` and `wait -n`, under `#!/bin/bash`.
