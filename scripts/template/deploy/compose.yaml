# DATABASE_PASSWORD=… docker compose -f deploy/compose.yaml up --build
name: __NAME__

services:
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: nexus
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck: { test: [CMD, pg_isready, -h, 127.0.0.1, -U, nexus], interval: 2s, retries: 30 }

  web:
    build: { context: .., dockerfile: deploy/Dockerfile }
    init: true
    restart: unless-stopped
    stop_grace_period: 40s
    ports: ['4321:4321']
    env_file: [{ path: ../.env, required: false }]
    environment:
      DATABASE_URL: postgres://nexus:${DATABASE_PASSWORD:?}@database/nexus
      HOST: 0.0.0.0
      PORT: 4321
      NEXUS_DATA_DIR: /data
    volumes: [files:/data]
    depends_on:
      database: { condition: service_healthy }

volumes:
  database:
  files:
