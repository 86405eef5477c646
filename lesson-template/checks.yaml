# yaml-language-server: $schema=../../.schemas/checks.json
# Change solution.sh, and `slipway lessons draft` writes this file for you.
checks:
  - id: web-running
    title: '`web` is made from `nginx`, and is running'
    kind: container
    name: web
    image: nginx
    state: running
  - id: web-published
    title: '`web` serves its page on port {{port}}'
    needs: [web-running]
    kind: http
    url: 'http://localhost:{{port}}/'
