#!/bin/bash
cat >greet <<'SCRIPT'
#!/bin/bash
printf 'Hello, %s\n' "${1:-world}"
SCRIPT
printf '%s\n' 'FROM debian' 'COPY --chmod=755 greet /usr/local/bin/' 'USER nobody' 'ENTRYPOINT ["greet"]' >Dockerfile
docker build -t greeter .
