# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
# A New York screen, which arrives as one long line. new-york-32.txt is an invented sample.
#
# How well it is established: the columns come from only 11 real screens, which were not seen on a link.
# Try it on a capture of your own before you rely on it.
name: new-york-32
description: A New York screen, mostly in rows of 32 columns, with no line ends
header: false

lines:
  - width: 34
    end: none
    items:
      - {field: position, at: 1-2}
      - {field: number, at: 3-14, format: "###-###-####"}
      - {field: date, at: 16-20, format: MM/DD}
      - {field: time, at: 22-29, format: "HH:MM:SS"}
      - {field: extra.code, at: 32-34}
  - {width: 32, end: none, items: [{field: comments, at: 1-32}]}
  - width: 32
    end: none
    items:
      - {field: customerName, at: 1-28}
      - {field: classOfService, at: 29-32}
  - width: 32
    end: none
    items:
      - {field: address.houseNumber, at: 1-8, align: right}
      - {field: address.houseNumberSuffix, at: 10-13}
      - {field: address.prefixDirectional, at: 15-16}
      - {field: address.street, at: 18-32}
  - {width: 32, end: none, items: [{field: address.street, at: 1-32, join: direct}]}
  - width: 32
    end: none
    items:
      - {field: address.community, at: 1-30}
      - {field: address.state, at: 31-32}
  - {width: 52, end: none, items: [{field: address.location, at: 1-52}]}
  - width: 32
    end: none
    items:
      - {label: "LAT:", at: 1}
      - {field: geo.latitude, at: 5-15, format: "+000.000000"}
      - {label: "LON:", at: 18}
      - {field: geo.longitude, at: 22-32, format: "+000.000000"}
  # ELV:+00000 says that the elevation is unknown. COF is the uncertainty, and COP the confidence.
  - width: 32
    end: none
    items:
      - {label: "ELV:", at: 1}
      - {field: geo.elevation, at: 5-10, format: "+00000", unknown: "+00000"}
      - {label: "COF:", at: 12}
      - {field: geo.uncertaintyMeters, at: 16-22}
      - {label: "COP:", at: 26}
      - {field: geo.confidencePercent, at: 30-32, format: "000"}
  - width: 32
    end: none
    items:
      - {label: "MTN:", at: 1}
      - {field: pilotNumber, at: 5-16, format: "###-###-####"}
      - {label: "CPF:", at: 24}
      - {field: companyId, at: 28-32}
  - width: 32
    end: none
    items:
      - {skip: 1-23}
      - {label: "ESN:", at: 24}
      - {field: esn, at: 28-32, format: "00000"}
  # A screen may end here.
  - {width: 32, end: none, optional: true}
  - {width: 32, end: none, optional: true, items: [{field: agencies.police, at: 1-32}]}
  - {width: 32, end: none, optional: true, items: [{field: agencies.fire, at: 1-32}]}
  - {width: 32, end: none, optional: true, items: [{field: agencies.ems, at: 1-32}]}
