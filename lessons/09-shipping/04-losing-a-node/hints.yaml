hints:
  - >-
    On `node1`, demote `node3`, and then remove it. If you skipped the steps it is not down, and `docker node rm` needs
    `--force`.
  - >-
    Run `docker swarm join-token manager` on `node1`. Copy the command that it prints, and run that in the terminal of
    `spare`.
  - >-
    `docker service ps tide` shows where the tasks are. Once `spare` has joined, `docker service update --force tide`
    spreads them.
