hints:
  - >-
    One `RUN` can make the account, make the folder and `chown` it. `USER` goes after that.
  - >-
    `RUN useradd --uid {{uid}} app && mkdir /data && chown app /data`
