name: forty-columns
description: An invented 40-column screen that is sent as one line
header: false
lines:
  - width: 40
    end: none
    items:
      - {field: position, at: 1-2}
      - {field: number, at: 4-15, format: "###-###-####"}
      - {field: classOfService, at: 17-20}
      - {field: date, at: 22-31, format: YYYY-MM-DD}
      - {field: time, at: 33-36, format: HHMM}
  - width: 40
    end: none
    items:
      - {field: address.houseNumber, at: 1-6, align: right}
      - {field: address.street, at: 8-34}
      - {field: address.street, at: 36-40, join: space}
  - width: 40
    end: none
    items:
      - {field: address.community, at: 1-20}
      - {label: ZONE, at: 22}
      - {field: extra.zone, at: 27-30}
      - {label: ESN, at: 33}
      - {field: esn, at: 37-40, format: "0000"}
  - width: 40
    end: none
    optional: true
    read: labels
    items:
      - {label: X=, at: 1}
      - {field: geo.longitude, at: 3-12, format: "+000.00000"}
      - {label: Y=, at: 14}
      - {field: geo.latitude, at: 16-24, format: "+00.00000"}
      - {label: Z=, at: 26, optional: true}
      - {field: geo.elevation, at: 28-32}
      - {label: +/-, at: 33, optional: true}
      - {field: extra.elevationUncertainty, at: 36-40}
