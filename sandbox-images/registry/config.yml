# A variable overrides any setting: REGISTRY_HTTP_ADDR is http.addr.
version: 0.1
http:
  addr: :5000
  headers:
    X-Content-Type-Options: [nosniff]
storage:
  filesystem:
    rootdirectory: /var/lib/registry
  cache:
    blobdescriptor: inmemory
health:
  storagedriver:
    enabled: true
    interval: 10s
    threshold: 3
log:
  fields:
    service: registry
