# One server behind TLS. docs/operator/deployment.md says what goes in .env and tls/.
name: slipway

services:
  slipway:
    image: ${SLIPWAY_IMAGE:-slipway}
    build:
      context: ..
      dockerfile: infra/Dockerfile
    restart: unless-stopped
    init: true
    # It listens on loopback, so that only the proxy can reach it, and speak for an address.
    network_mode: host
    group_add: ['${DOCKER_GID:?set it to the group that owns the Docker socket}']
    # Time to save every learner's files.
    stop_grace_period: 2m
    env_file: .env
    environment:
      SLIPWAY_PUBLIC_URL: https://${DOMAIN:?set it to the name that learners open}:${HTTPS_PORT:-443}
      SLIPWAY_PREVIEW_DOMAIN: preview.${DOMAIN}
      SLIPWAY_TRUSTED_PROXIES: 127.0.0.1
      SLIPWAY_LOG_FORMAT: json
      SLIPWAY_ON_STOP: keep
    volumes:
      - ${DOCKER_SOCKET:-/var/run/docker.sock}:/var/run/docker.sock
      - data:/data
      - cache:/cache

  proxy:
    image: ${PROXY_IMAGE:-caddy:2}
    command: [caddy, run, --config, /etc/caddy/Caddyfile]
    restart: unless-stopped
    network_mode: host
    environment:
      DOMAIN: ${DOMAIN}
      BIND_ADDRESS: ${BIND_ADDRESS:-0.0.0.0}
      HTTP_PORT: ${HTTP_PORT:-80}
      HTTPS_PORT: ${HTTPS_PORT:-443}
      SLIPWAY_PORT: ${SLIPWAY_PORT:-4700}
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - ./tls:/tls:ro

volumes:
  data:
  cache:
