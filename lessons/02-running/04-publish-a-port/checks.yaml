checks:
  - id: web-running
    title: '`web` is made from `nginx`, and is running'
    kind: container
    name: web
    image: nginx
    state: running

  - id: port-published
    title: '`web` publishes port 8080'
    needs: [web-running]
    kind: port
    container: web
    published: 8080

  - id: page-served
    title: nginx serves its page on `localhost:8080`
    needs: [port-published]
    kind: http
    url: http://localhost:8080/
    headers:
      server: nginx
