# After 'mvn package': ALI_PASSWORD=... POSTGRES_PASSWORD=... docker compose -f docker/compose.yaml up
name: ali-gateway
services:
  gateway:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      ALI_PASSWORD: ${ALI_PASSWORD:?choose a password for the console}
      CONSOLE_BASE_PATH: ${CONSOLE_BASE_PATH:-/}
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    ports: ["127.0.0.1:8911:8911", "127.0.0.1:9110:9110", "127.0.0.1:9111:9111"]
    volumes: ["gateway:/var/lib/ali-gateway"]
    stop_grace_period: 60s
    restart: unless-stopped
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: ali
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    restart: unless-stopped
volumes:
  gateway:
  postgres:
