hints:
  - >-
    Start from the lesson's curl command, and add `?all=true` to its URL. Put the URL in quotes.
  - >-
    `jq -r '.[].Names[0]'` prints each first name. Pipe that through `tr -d /`, or use jq's own `ltrimstr("/")`.
