# Every YAML file in this folder is loaded as Camel routes. This route gets messages only from a sink with "to: direct:log-each-call".
- route:
    id: log-each-call
    from:
      uri: direct:log-each-call
      steps:
        - log:
            id: log-its-id
            logName: io.aligateway.calls
            message: "message ${header.CamelAliId} of kind ${header.CamelAliKind}"
