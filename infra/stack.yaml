# Several servers on a Swarm, with TLS and PostgreSQL.
# docs/operator/cluster.md says what to label, and what goes in secrets/.
services:
  slipway:
    image: ${SLIPWAY_IMAGE:?set it to the image that infra/Dockerfile made}
    init: true
    # Time to save every learner's files.
    stop_grace_period: 2m
    environment:
      SLIPWAY_CONFIG: /run/secrets/slipway.yaml
      SLIPWAY_HOST: 0.0.0.0
      SLIPWAY_PUBLIC_URL: https://${DOMAIN:?set it to the name that learners open}
      SLIPWAY_PREVIEW_DOMAIN: preview.${DOMAIN}
      SLIPWAY_TRUSTED_PROXIES: ${SUBNET:-10.47.0.0/24}
      SLIPWAY_SWARM_TLS: /run/secrets
      SLIPWAY_LOG_FORMAT: json
      SLIPWAY_ON_STOP: keep
    secrets: [slipway.yaml, ca.pem, cert.pem, key.pem]
    volumes: [cache:/cache]
    networks: [inside]
    # The proxy hears of a server only after its first check.
    healthcheck:
      interval: 5s
    deploy:
      replicas: ${SERVERS:-2}
      endpoint_mode: dnsrr
      placement:
        constraints: [node.labels.slipway.server == true]
      # One at a time, and long enough apart for the others to have taken its learners.
      update_config:
        parallelism: 1
        delay: 30s
        failure_action: rollback

  proxy:
    image: ${PROXY_IMAGE:-caddy:2}
    command: [caddy, run, --config, /etc/caddy/Caddyfile]
    environment:
      DOMAIN: ${DOMAIN}
    configs:
      - { source: Caddyfile, target: /etc/caddy/Caddyfile }
    secrets: [site-cert.pem, site-key.pem]
    networks: [inside]
    # Not through the routing mesh, which would hide each client's address from the limits.
    ports:
      - { target: 80, published: 80, mode: host }
      - { target: 443, published: 443, mode: host }
    deploy:
      mode: global
      endpoint_mode: dnsrr
      placement:
        constraints: [node.labels.slipway.server == true]

  postgres:
    image: ${POSTGRES_IMAGE:-postgres:17}
    environment:
      POSTGRES_USER: slipway
      POSTGRES_PASSWORD_FILE: /run/secrets/database-password
    secrets: [database-password]
    volumes: [database:/var/lib/postgresql/data]
    networks: [inside]
    deploy:
      endpoint_mode: dnsrr
      # Its volume is on one node, so only that one may have this label.
      placement:
        constraints: [node.labels.slipway.database == true]

networks:
  inside:
    driver: overlay
    # Servers speak plain HTTP to each other.
    driver_opts: { encrypted: 'true' }
    ipam:
      config:
        - subnet: ${SUBNET:-10.47.0.0/24}

configs:
  Caddyfile: { file: stack.Caddyfile }

secrets:
  slipway.yaml: { file: secrets/slipway.yaml }
  database-password: { file: secrets/database-password }
  ca.pem: { file: secrets/ca.pem }
  cert.pem: { file: secrets/cert.pem }
  key.pem: { file: secrets/key.pem }
  site-cert.pem: { file: tls/cert.pem }
  site-key.pem: { file: tls/key.pem }

volumes:
  cache:
  database:
