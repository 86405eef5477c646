hints:
  - >-
    Sign in first: `docker login localhost:{{port}} -u deploy --password-stdin < registry-password`.
  - >-
    Each of the three is a `docker tag` and a `docker push`, with a name that starts
    `localhost:{{port}}/{{team}}/ferry`.
