name: centurylink-30w
description: CenturyLink's 30W stream, on which Arizona's wireless standard builds
conventions: [callback-in-location, cell-site-in-community]
classWords: {W911: WRLS}
lines:
  - &number
    width: 31
    items:
      - {field: number, at: 1-14, format: "(###) ###-####"}
      - {field: classOfService, at: 16-19}
      - {field: date, at: 21-25, format: MM/DD}
      - {field: time, at: 27-31, format: "HH:MM"}
  - &name
    width: 28
    items:
      - {field: customerName, at: 1-28}
  - &house
    width: 31
    items:
      - {field: address.houseNumber, at: 1-10, align: right}
      - {field: address.houseNumberSuffix, at: 12-15}
      - {label: "P#", at: 18}
      - {field: pilotNumber, at: 20-31, format: "###-###-####"}
  - &street
    width: 25
    items:
      - {field: address.prefixDirectional, at: 1-2}
      - {field: address.street, at: 4-25}
  - &street-continued
    width: 20
    items:
      - {field: address.street, at: 1-20, join: direct}
  # "CALLBK =", as Arizona writes it, needs one column more than "CALLBK=".
  - &location
    width: 31
    items:
      - {field: address.location, at: 1-20, readTo: 21}
      - {field: extra.code, at: 23-25}
      - {field: esn, at: 27-31, format: "00000"}
  - &community
    width: 31
    items:
      - {field: address.state, at: 1-2}
      - {field: address.community, at: 4-31}
  - width: 27
    items:
      - {field: comments, at: 1-15}
      - {label: TEL=, at: 19}
      - {field: companyId, at: 23-27}
  - width: 31
    items:
      - {field: geo.latitude, at: 1-11, format: "+000.000000"}
      - {field: geo.longitude, at: 13-23, format: "+000.000000"}
      - {field: geo.uncertaintyMeters, at: 25-31, align: right}
  # From here on a line is as long as its text.
  - items:
      - {label: PSAP=, at: 1}
      - {field: agencies.psap, at: 6-}
  - optional: true
    usually: [WIRELESS]
    end: CRLF
    items:
      - {field: agencies.note, at: 1-}
  - end: CRLF
    items:
      - {field: agencies.police, at: 1-}
  - end: CRLF
    items:
      - {field: agencies.fire, at: 1-}
  - end: none
    items:
      - {field: agencies.ems, at: 1-}

alsoReads:
  # The older wireline form.
  - lines:
      - *number
      - *name
      - *house
      - *street
      - *street-continued
      - *location
      - *community
      - end: none
        items:
          - {field: agencies.police, at: 1-32}
          - {field: agencies.fire, at: 33-64}
          - {field: agencies.ems, at: 65-}
