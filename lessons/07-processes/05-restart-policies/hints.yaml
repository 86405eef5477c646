hints:
  - >-
    Read each row of the task against the table of policies. The last column tells the two similar ones apart.
  - >-
    Three `docker update --restart` commands do it. Having no policy is spelt `no`.
