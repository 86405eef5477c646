hints:
  - >-
    Mend one fault, build, and run `./cluster.sh` to meet the next. For the first, make `by_boat` a `Counter`, and add
    each record's kilos to it.
  - >-
    Have each worker write `{"totals": …, "rejected": …}` to `/shared`, and have the collector add up both. Make that
    folder if it is missing, so that `local` still works.
