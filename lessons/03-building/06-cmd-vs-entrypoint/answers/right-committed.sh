#!/bin/bash
docker create --name draft --entrypoint printf busybox 'Hello, %s'
docker commit -c 'ENTRYPOINT ["printf", "Hello, %s"]' -c 'CMD ["world"]' draft greeter
