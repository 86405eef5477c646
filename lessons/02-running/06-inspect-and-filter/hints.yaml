hints:
  - >-
    Do the third task first, and the first becomes one filter. Mind that `temporary=false` exists too.
  - >-
    Variables are under `.Config.Env`, as `NAME=VALUE` texts. Once you can see the value, `echo VALUE > queue.txt` is
    enough.
