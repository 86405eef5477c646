# A variable overrides any setting: REGISTRY_HTTP_ADDR is http.addr.
version: 0.1
http:
  addr: :5000
storage:
  filesystem:
    rootdirectory: /var/lib/registry
  cache:
    blobdescriptor: inmemory
log:
  fields:
    service: registry
