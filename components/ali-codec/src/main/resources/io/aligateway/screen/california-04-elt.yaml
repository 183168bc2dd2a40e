name: california-04-elt
description: California's format 04 with one agency text in place of three lines (417 bytes)
positionDigits: 2
conventions: [california-state-code, map-reference-in-location, confidence-100-is-phase-1]
classWords: {WRLS: W911, WPH1: W911}
lines:
  - width: 31
    items:
      - {field: number, at: 1-14, format: "(###) ###-####"}
      - {field: time, at: 18-22, format: "HH:MM"}
      - {field: date, at: 27-31, format: MM/DD}
  # Lines 2 to 4 have no CR between them: the display wraps at 32 columns.
  - width: 32
    end: none
    items:
      - {field: address.houseNumber, at: 1-8}
      - {field: address.houseNumberSuffix, at: 10-13}
      - {field: address.prefixDirectional, at: 15-16}
      - {field: address.street, at: 18-32}
  - width: 32
    end: none
    items:
      - {field: address.street, at: 1-32, join: direct}
  - width: 29
    items:
      - {field: address.community, at: 1-18}
      - {field: address.state, at: 19-20}
      - {field: esn, at: 22-24, format: "000"}
      - {field: classOfService, at: 26-29}
  # The CR after these 32 columns is the specification's line 6.
  - width: 32
    items:
      - {field: customerName, at: 1-32}
  - width: 30
    items:
      - {field: pilotNumber, at: 17-30, format: "(###) ###-####"}
  - width: 20
    items:
      - {field: address.location, at: 1-20}
  # The LF is the specification's line 10.
  - width: 30
    end: CRLF
    items:
      - {field: companyId, at: 1-5}
      - {field: comments, at: 8-30}
  - width: 71
    items:
      - {field: agencies.note, at: 1-71}
  # The state's two documents give different columns here, so the labels decide. One has a latitude with seven decimals.
  - width: 31
    alsoWidths: [32]
    read: labels
    items:
      - {label: LAT, at: 1}
      - {field: geo.latitude, at: 5-15, format: "+000.000000"}
      - {label: LON, at: 17}
      - {field: geo.longitude, at: 21-31, format: "+000.000000"}
  - width: 31
    read: labels
    items:
      - {label: METERS, at: 1}
      - {field: geo.uncertaintyMeters, at: 8-14}
      - {label: [PERCENT, COF], at: 20}
      - {field: geo.confidencePercent, at: 28-30}
  # Kept for elevation, speed and direction, whose columns were never fixed.
  - width: 31
    optional: true
    items:
      - {field: extra.future, at: 1-31}
