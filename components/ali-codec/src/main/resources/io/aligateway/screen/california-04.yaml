name: california-04
description: California's PSAP display format 04 (441 bytes)
positionDigits: 2
conventions: [california-state-code, map-reference-in-location, confidence-100-is-phase-1]
classWords: {WRLS: W911, WPH1: W911}
lines:
  - &number
    width: 31
    items:
      - {field: number, at: 1-14, format: "(###) ###-####"}
      - {field: time, at: 18-22, format: "HH:MM"}
      - {field: date, at: 27-31, format: MM/DD}
  # Lines 2 to 4 have no CR between them: the display wraps at 32 columns.
  - &house
    width: 32
    end: none
    items:
      - {field: address.houseNumber, at: 1-8}
      - {field: address.houseNumberSuffix, at: 10-13}
      - {field: address.prefixDirectional, at: 15-16}
      - {field: address.street, at: 18-32}
  - &street
    width: 32
    end: none
    items:
      - {field: address.street, at: 1-32, join: direct}
  - &community
    width: 29
    items:
      - {field: address.community, at: 1-18}
      - {field: address.state, at: 19-20}
      - {field: esn, at: 22-24, format: "000"}
      - {field: classOfService, at: 26-29}
  # The CR after these 32 columns is the specification's line 6.
  - &name
    width: 32
    items:
      - {field: customerName, at: 1-32}
  - &pilot
    width: 30
    items:
      - {field: pilotNumber, at: 17-30, format: "(###) ###-####"}
  - &location
    width: 20
    items:
      - {field: address.location, at: 1-20}
  # The LF is the specification's line 10.
  - width: 30
    end: CRLF
    items: &company
      - {field: companyId, at: 1-5}
      - {field: comments, at: 8-30}
  - &police
    width: 31
    items:
      - {field: agencies.police, at: 1-31}
  - &fire
    width: 31
    items:
      - {field: agencies.fire, at: 1-31}
  - &ems
    width: 31
    items:
      - {field: agencies.ems, at: 1-31}
  # The state's two documents give different columns here, so the labels decide. One has a latitude with seven decimals.
  - &position
    width: 31
    alsoWidths: [32]
    read: labels
    items:
      - {label: LAT, at: 1}
      - {field: geo.latitude, at: 5-15, format: "+000.000000"}
      - {label: LON, at: 17}
      - {field: geo.longitude, at: 21-31, format: "+000.000000"}
  - &uncertainty
    width: 31
    read: labels
    items:
      - {label: METERS, at: 1}
      - {field: geo.uncertaintyMeters, at: 8-14}
      - {label: [PERCENT, COF], at: 20}
      - {field: geo.confidencePercent, at: 28-30}
  # Kept for elevation, speed and direction, whose columns were never fixed.
  - &future
    width: 31
    optional: true
    items:
      - {field: extra.future, at: 1-31}

alsoReads:
  # The 16 rows of the specification's table, as a display shows them: its rows 6 and 10 are empty.
  - lines:
      - *number
      - *house
      - *street
      - *community
      - *name
      - {width: 0}
      - *pilot
      - *location
      - {width: 30, items: *company}
      - {width: 0}
      - *police
      - *fire
      - *ems
      - *position
      - *uncertainty
      - *future
