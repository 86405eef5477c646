hints:
  - >-
    Start from the banner's Dockerfile. You need another package, and two files instead of one.
  - >-
    The script looks for `/data/stock.json`, so that is the target of one `COPY`. Copy the script anywhere, and name
    that path in `CMD ["…"]`.
