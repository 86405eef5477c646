hints:
  - >-
    Give the filter both the key and the value, since `temporary=false` exists too.
  - >-
    Variables are under `.Config.Env`, as `NAME=VALUE` texts. Once you can see the value, `echo VALUE > queue.txt` is
    enough.
