checks:
  - id: cache-running
    title: '`cache` is made from `redis`, and is running'
    kind: container
    name: cache
    image: redis
    state: running

  - id: app-running
    title: '`app` is made from `busybox`, and is running'
    kind: container
    name: app
    image: busybox
    state: running

  - id: outsider-running
    title: '`outsider` is made from `busybox`, and is running'
    kind: container
    name: outsider
    image: busybox
    state: running

  - id: shared-network
    title: '`app` and `cache` share a user-defined network'
    needs: [cache-running, app-running]
    kind: network
    members: [app, cache]

  - id: app-reaches-cache
    title: '`app` reaches `cache:6379` by name'
    needs: [shared-network]
    kind: reach
    from: app
    to: cache
    port: 6379
    expect: by-name

  - id: outsider-kept-out
    title: '`outsider` cannot reach `cache` at all'
    needs: [cache-running, outsider-running]
    kind: reach
    from: outsider
    to: cache
    port: 6379
    expect: not-at-all

  - id: no-published-port
    title: '`cache` publishes no port'
    needs: [cache-running]
    kind: port
    container: cache
    published: none
