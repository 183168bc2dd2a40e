database: {url: "${DATABASE_URL}", user: postgres}
console:
  port: 0
  password: an invented password
  tokens:
    - {name: script, role: admin, hash: "sha256:47736f3a2b34f7f36ba93874745efa96c67707390dc74443d38defa81b58535d"}
feeds:
  - name: cpe
    from: "ali-tcp://127.0.0.1:${FEED_PORT}?checkByte=true&ack=true"
    layout: centurylink-30w
carriers:
  - {name: sample, quietSeconds: 0}
msag: {quietSeconds: 0}
dynamic: {expiry: 36500d}
aliService: {from: "ali-tcp://127.0.0.1:${SERVICE_PORT}", layout: california-04}
sinks:
  - {name: hook, to: "http://127.0.0.1:${WEBHOOK_PORT}/"}
  - {name: changes, kinds: [nena], to: "file:changes?fileName=changes.jsonl&fileExist=Append"}
