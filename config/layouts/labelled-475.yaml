# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
# The screen that is known as the 475-byte one, with labels before the numbers and the position. labelled-475.txt is an invented sample.
#
# How well it is established: weakly. The columns come from one bid client's table of positions and one vendor's example. No real
# capture has been read with it, so check above all that P# is the callback number and ALT# the pANI at your site.
name: labelled-475
description: The 475-byte screen, with the labels LEC, ESN, P#, ALT#, CF and UNC

lines:
  - width: 31
  - width: 31
    items:
      - {field: number, at: 1-12, format: "###-###-####"}
      - {field: time, at: 15-22, format: "HH:MM:SS"}
      - {field: date, at: 24-31, format: MMDDYYYY}
  - {width: 32, items: [{field: customerName, at: 1-32}]}
  - width: 31
    items:
      - {field: address.houseNumber, at: 1-10}
      - {field: address.houseNumberSuffix, at: 12-14}
      - {field: address.prefixDirectional, at: 16-18}
      - {field: classOfService, at: 28-31}
  - {width: 31, items: [{field: address.street, at: 1-31}]}
  - width: 29
    items:
      - {field: address.street, at: 1-9, join: direct}
      - {field: address.streetSuffix, at: 11-14}
      - {field: address.postDirectional, at: 17-19}
      - {label: LEC, at: 21}
      - {field: companyId, at: 25-29}
  - {width: 31, items: [{field: address.community, at: 1-28}, {field: address.state, at: 30-31}]}
  - {width: 30, items: [{field: address.location, at: 1-30}]}
  - width: 31
    items:
      - {field: address.location, at: 1-20, join: direct}
      - {label: ESN, at: 23}
      - {field: esn, at: 27-31}
  - width: 31
    items:
      - {label: "P#", at: 1}
      - {field: callbackNumber, at: 3-14, format: "###-###-####"}
      - {label: "ALT#", at: 16}
      - {field: pilotNumber, at: 20-31, format: "###-###-####"}
  - width: 31
    items:
      - {label: X, at: 1}
      - {field: geo.longitude, at: 2-12, format: "+000.000000"}
      - {label: "Y", at: 14}
      - {field: geo.latitude, at: 15-25, format: "+000.000000"}
      - {label: CF, at: 27}
      - {field: geo.confidencePercent, at: 29-31}
  - width: 27
    items:
      - {label: UNC, at: 1}
      - {field: geo.uncertaintyMeters, at: 4-10}
      - {label: Z, at: 12}
      - {field: geo.elevation, at: 13-18}
      - {label: ZUNC, at: 20}
      - {field: geo.verticalUncertaintyMeters, at: 24-27}
  - {width: 31, items: [{field: agencies.police, at: 1-22}, {field: extra.policePhone, at: 24-31}]}
  - {width: 31, items: [{field: agencies.fire, at: 1-22}, {field: extra.firePhone, at: 24-31}]}
  - {width: 31, items: [{field: agencies.ems, at: 1-22}, {field: extra.emsPhone, at: 24-31}]}
