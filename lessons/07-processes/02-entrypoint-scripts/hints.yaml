hints:
  - >-
    The script has three parts, each of which is in the lesson. The Dockerfile needs three more lines: `COPY
    --chmod=755`, `ENTRYPOINT` and `CMD`.
  - >-
    nginx's command is `["nginx", "-g", "daemon off;"]`.
