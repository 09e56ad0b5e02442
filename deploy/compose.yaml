# DATABASE_PASSWORD=… docker compose -f deploy/compose.yaml up --build
name: nexus

x-nexus: &nexus
  build: { context: .., dockerfile: deploy/Dockerfile }
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  env_file: [{ path: ../.env, required: false }]
  environment:
    DATABASE_URL: postgres://nexus:${DATABASE_PASSWORD:?}@database/nexus
    TRUSTED_PROXIES: uniquelocal
    HOST: 0.0.0.0
    PORT: 4321
    NEXUS_DATA_DIR: /data
  volumes: [files:/data]
  depends_on:
    database: { condition: service_healthy }

services:
  database:
    image: postgres:17
    restart: unless-stopped
    command: [postgres, -c, max_connections=200]
    environment:
      POSTGRES_USER: nexus
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck: { test: [CMD, pg_isready, -h, 127.0.0.1, -U, nexus], interval: 2s, retries: 30 }

  # Each is a web server and a supervisor.
  web-1: *nexus
  web-2: *nexus

  proxy:
    image: nginx:stable
    restart: unless-stopped
    ports: ['4321:80']
    volumes: ['./nginx.conf:/etc/nginx/conf.d/default.conf:ro']
    depends_on: [web-1, web-2]

volumes:
  database:
  files:
