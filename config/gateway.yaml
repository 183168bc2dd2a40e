# yaml-language-server: $schema=../docs/schemas/configuration.schema.json
# The gateway's configuration; docs/configuration.md has every key. This file runs as it is: ./ali run
# Paths are relative to this file. ${NAME} in any value is that environment variable. Every section is optional.

# The folder for the journal, the database, the archive of carriers' files and the console's generated password.
data: data

# Without this section, the database is SQLite, in data/ali.db. docs/scaling.md shows several gateways, and Kafka.
# database:
#   url: jdbc:postgresql://localhost/ali
#   user: ali
#   password: ${POSTGRES_PASSWORD}

console:
  port: 8911
  # The user is admin. Without this key a password is generated once, into data/console-password.
  # password: ${ALI_PASSWORD}
  # docs/security.md shows further users, tokens and TLS.

# Who is told when a problem has lasted a minute. Try it: ./ali alarms test
# alarms:
#   to: ["smtp://mail.example.org?to=oncall@example.org", "syslog://127.0.0.1:514"]

# Without this section, nothing is ever removed.
# retention: {journal: 30d, calls: 400d, archive: 400d, audit: 730d}

feeds:
  # Try it: ./ali simulate calls --connect 127.0.0.1:9110 --check-byte --ack
  - name: cpe
    # 127.0.0.1 accepts connections from this machine only. Ask your ALI provider about the check byte and the ACK.
    from: ali-tcp://127.0.0.1:9110?checkByte=true&ack=true
    # A built-in layout, a layout's file, or a list of either.
    layout: centurylink-30w
    # Rule packs add findings to a call. The call is still delivered.
    # rules: [rules/our-arizona.yaml]
  # - name: backup
  #   from: ali-serial:/dev/ttyUSB0?baud=9600
  #   layout: california-04

carriers:
  # Try it: ./ali simulate file --output config/carriers/sample/in/first.dat
  - name: sample
    # The company ids allowed in this carrier's records.
    companyIds: [SMPL]
    # A record with an error under these rules is rejected.
    rules: [nena]
    inbox: carriers/sample/in
    outbox: carriers/sample/out
    # With the sftp section below, the carrier logs in with this public key to upload.
    # authorizedKeys: keys/sample.pub

# sftp:
#   port: 2222

# A street guide or a table of ESNs that you put in this inbox replaces the current one.
msag:
  inbox: carriers/msag

# Try it: ./ali bid 200-555-0001
aliService:
  from: ali-tcp://127.0.0.1:9111
  layout: centurylink-30w

# A sink sends to any Camel endpoint; examples/sinks.yaml shows a CAD, a webhook and a table.
sinks:
  - name: log
    to: file:data/out?fileName=calls.jsonl&fileExist=Append
