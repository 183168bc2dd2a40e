# The image's configuration. It listens on every address of the container; compose.yaml publishes on loopback alone.
data: /var/lib/ali-gateway/data

database:
  url: ${POSTGRES_URL:-jdbc:postgresql://postgres/ali}
  user: ali
  password: ${POSTGRES_PASSWORD}

console:
  host: 0.0.0.0
  password: ${ALI_PASSWORD}
  basePath: ${CONSOLE_BASE_PATH:-/}    # the health check reads this variable too

feeds:
  - name: cpe
    from: ali-tcp://0.0.0.0:9110?checkByte=true&ack=true
    layout: centurylink-30w

carriers:
  - name: sample
    inbox: /var/lib/ali-gateway/sample/in
    outbox: /var/lib/ali-gateway/sample/out

aliService:
  from: ali-tcp://0.0.0.0:9111
  layout: centurylink-30w
