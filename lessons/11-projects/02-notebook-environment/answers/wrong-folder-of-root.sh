#!/bin/bash
# fails: work
# says: The folder belongs to root
cat > Dockerfile <<'E'
FROM notebook-base
RUN localedef -i en_GB -f UTF-8 en_GB.UTF-8
ENV LANG=en_GB.UTF-8
RUN useradd -m {{user}} && mkdir /home/{{user}}/work
USER {{user}}
WORKDIR /home/{{user}}/work
CMD ["jupyter", "notebook", "--ip", "0.0.0.0", "--no-browser"]
E
docker build -q -t lab .
docker run -d --name lab -p 127.0.0.1:{{port}}:8888 -e JUPYTER_TOKEN={{token}} -v notebooks:/home/{{user}}/work --memory 400m lab
for _ in $(seq 40); do curl -s -o /dev/null localhost:{{port}}/api && break; sleep 1; done
