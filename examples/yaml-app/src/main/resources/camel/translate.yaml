# Takes an ALI host's Oregon screens, and sends each to a CAD that reads California's.
- route:
    id: translate
    from:
      uri: ali-tcp://127.0.0.1:{{host.port}}?checkByte=true&ack=true
      steps:
        - to: dataformat:ali:unmarshal?layout=oregon
        - filter:
            simple: ${header.CamelAliKind} == 'ali'
            steps:
              - to: dataformat:ali:marshal?layout=california-04
              - to: ali-tcp://127.0.0.1:{{cad.port}}?mode=connect&checkByte=true&ack=true
