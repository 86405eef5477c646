hints:
  - >-
    Write out the two commands that must run: `echo Hello, world` and `echo Hello, Ada`. Which words are the same in
    both?
  - >-
    The words that stay go in `ENTRYPOINT`, and the one that an argument replaces goes in `CMD`. Use the exec form for
    both. `echo` puts a space between its arguments by itself.
