# A California feed that sends to five sinks at once. The journal tracks each sink separately, so a sink that is down
# does not delay the others. The variables let the tests run this file unchanged.
data: ${EXAMPLE_DATA:-../data}
routes: ../routes

feeds:
  - name: cpe
    from: ali-tcp://127.0.0.1:${FEED_PORT:-9110}?checkByte=true&ack=true
    layout: ${FEED_LAYOUT:-california-04}

sinks:
  # A JSON Lines file with every event except heartbeats, including state changes and errors.
  - name: log
    to: file:${EXAMPLE_DATA:-../data}/out?fileName=events.jsonl&fileExist=Append
    kinds: [ali, erase, not-found, nena, batch, link, rejected]

  # A CAD that reads Oregon's screen. Try it: ./ali simulate cad --listen 9120 --check-byte --ack
  - name: cad
    to: ali-tcp://127.0.0.1:${CAD_PORT:-9120}?mode=connect&checkByte=true&ack=true
    format: oregon
    kinds: [ali, erase]
    maxAge: 5m

  # A webhook that gets wireless calls, without the caller's name.
  - name: map
    to: http://127.0.0.1:${WEBHOOK_PORT:-9130}/calls
    when: "$[?(@.service == 'wireless')]"
    redact: [customerName]

  # Your own table: CREATE TABLE calls (id TEXT PRIMARY KEY, phone TEXT, street TEXT, lat REAL)
  # A message can be sent twice, so the insert skips an id that is already in the table.
  - name: table
    to: "sql:INSERT INTO calls (id, phone, street, lat) VALUES (:#id, :#phone, :#street, :#lat) ON CONFLICT DO NOTHING"
    database:
      url: jdbc:sqlite:${EXAMPLE_DATA:-../data}/dispatch.db
    fields:
      id: $.id
      phone: $.callbackNumber
      street: $.address.street
      lat: $.bestFix.latitude

  # Your own Camel route, from the routes folder.
  - name: own-route
    to: direct:log-each-call
