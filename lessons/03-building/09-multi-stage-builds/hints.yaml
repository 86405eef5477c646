hints:
  - >-
    Keep the first four lines as a stage with a name, and drop the `CMD`. Add a second stage that starts from `nginx`.
  - >-
    nginx serves `/usr/share/nginx/html`. Copy `/news/dist` there, from the first stage.
