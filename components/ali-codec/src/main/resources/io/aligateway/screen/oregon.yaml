name: oregon
description: Oregon's state ALI format (487 bytes)
positionDigits: 2
conventions: [sector-in-location]
classWords: {W911: WRLS}
lines:
  - width: 31
    items:
      - {field: number, at: 1-12, format: "###-###-####"}
      - {field: date, at: 15-22, format: MM/DD/YY}
      - {field: time, at: 24-31, format: "HH:MM:SS"}
  # On lines 2, 4 and 7 the state's grid and its legend differ by one column. The grid is written; either is read.
  - width: 32
    alsoWidths: [31]
    items:
      - {field: customerName, at: 1-32}
  - width: 31
    items:
      - {field: address.houseNumber, at: 1-10}
      - {field: address.houseNumberSuffix, at: 12-15}
      - {label: "P#", at: 18}
      - {field: pilotNumber, at: 20-31, format: "###-###-####"}
  - width: 32
    alsoWidths: [31]
    items:
      - {field: address.prefixDirectional, at: 1-2}
      - {field: address.street, at: 4-32}
  - width: 31
    items:
      - {field: address.street, at: 1-27, join: direct}
      - {field: extra.psapRepairNumber, at: 29-31}
  - width: 31
    items:
      - {field: address.location, at: 1-21}
      - {label: ESN=, at: 23}
      - {field: esn, at: 27-31, format: "00000"}
  - width: 30
    alsoWidths: [31]
    items:
      - {field: address.community, at: 1-28}
      - {field: address.state, at: 29-30}
  # Optional when read: with mixed line ends, the CR before it and its own LF look like one CR LF.
  - width: 0
    optional: true
  - width: 31
    items:
      - {label: "CLASS:", at: 1}
      - {field: classOfService, at: 7-10}
      - {label: TEL=, at: 23}
      - {field: companyId, at: 27-31}
  - width: 31
    items:
      - {label: "LAT:", at: 1}
      - {field: geo.latitude, at: 5-15, format: "+000.000000"}
      - {label: "LON:", at: 17}
      - {field: geo.longitude, at: 21-31, format: "+000.000000"}
  - width: 31
    items:
      - {label: "METERS:", at: 1}
      - {field: geo.uncertaintyMeters, at: 8-18, readTo: 19}
      - {label: PERCENT, at: 20}
      - {field: geo.confidencePercent, at: 27-31, align: right}
  - width: 31
    items:
      - {label: ELV, at: 1}
      - {field: geo.elevation, at: 4-10, readTo: 11, align: right}
      - {label: SPD, at: 12}
      - {field: geo.speed, at: 15-21, readTo: 22, align: right}
      - {label: DIR, at: 23}
      - {field: geo.heading, at: 26-31, align: right}
  # The grid has no CR on the last four lines, and ETX in column 32 of the last. A sender that ends them may
  # put its CR in that column.
  - width: 32
    alsoWidths: [31]
    end: none
    read: labels
    items:
      - {label: PSAP=, at: 1}
      - {field: agencies.psap, at: 6-32}
  - width: 32
    alsoWidths: [31]
    end: none
    read: labels
    items:
      - {label: "POLICE:", at: 1}
      - {field: agencies.police, at: 8-32}
  - width: 32
    alsoWidths: [31]
    end: none
    read: labels
    items:
      - {label: "FIRE:", at: 1}
      - {field: agencies.fire, at: 6-32}
  - width: 31
    end: none
    read: labels
    items:
      - {label: "EMS:", at: 1}
      - {field: agencies.ems, at: 5-31}
