#!/bin/bash
cat >Dockerfile <<'END'
FROM notebook-base
RUN echo 'en_GB.UTF-8 UTF-8' >/etc/locale.gen && locale-gen && useradd -m {{user}} && su {{user}} -c 'mkdir ~/work'
ENV LC_ALL=en_GB.UTF-8
END
cat >compose.yaml <<'END'
services:
  lab:
    build: .
    image: lab
    container_name: lab
    user: {{user}}
    working_dir: /home/{{user}}/work
    command: jupyter notebook --ip=0.0.0.0 --NotebookApp.token={{token}}
    ports: ['127.0.0.1:{{port}}:8888']
    volumes: ['notebooks:/home/{{user}}/work']
    mem_limit: 400m
volumes:
  notebooks: { name: notebooks }
END
docker compose up -d
