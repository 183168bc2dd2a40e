# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
# Vesta's call records, and their 40-column screen on its own. The rows may have line ends between them, or none.
# vesta-40.txt is an invented sample.
#
# How well it is established: the columns come from 591 real screens of one site, with the classes WPH2, WPH1, VoIP, RESD and
# BUSN. Those were seen in an export that had lost the line ends between the rows, and not on a live port. Another site's ALI
# provider may send another screen: keep callRecords, and replace the lines.
name: vesta-40
description: Vesta's call records, with a screen of 20 rows of 40 columns
header: false
conventions: [pani-on-line-1]

callRecords:
  endsWith: "---   ---   ---   ---   ---   ---"
  screenAfter: ALI Information
  screenBefore: [TTY Conversation, SIP Call IDs]
  values:
    - {field: recordTime, after: Arrives On, format: "MMM/DD/YY HH:MM:SS"}
    - {field: trunk, after: Arrives On, width: 31}
    - {field: position, before: Picks Up, width: 16}

lines:
  - width: 40
    end: none
    items:
      - {field: number, at: 1-12, format: "###-###-####"}
      - {label: CBN, at: 16}
      - {field: callbackNumber, at: 20-31, format: "###-###-####"}
      - {field: companyId, at: 36-40}
  # A wireline screen has no time, and its date is not the call's. recordTime says when the call arrived.
  - width: 40
    end: none
    items:
      - {field: date, at: 1-10, format: MM/DD/YYYY}
      - {field: time, at: 16-23, format: "HH:MM:SS"}
      - {skip: 24-25}
      - {field: extra.timeZone, at: 26-28}
      - {field: classOfService, at: 37-40}
  - width: 40
    end: none
    items:
      - {field: customerName, at: 1-32}
      - {label: ESN, at: 33}
      - {field: esn, at: 36-40, align: right}
  - width: 40
    end: none
    items:
      - {field: address.houseNumber, at: 1-10}
      - {field: address.houseNumberSuffix, at: 12-15}
      - {field: address.street, at: 17-40}
  - {width: 40, end: none, items: [{field: address.street, at: 1-40, join: direct}]}
  - {width: 40, end: none, items: [{label: "Township:", at: 1}, {field: extra.township, at: 10-40}]}
  - width: 40
    end: none
    items:
      - {field: address.community, at: 1-32}
      - {field: extra.county, at: 34-37}
      - {field: address.state, at: 39-40}
  - {width: 40, end: none, items: [{label: "Comments:", at: 1}, {field: comments, at: 10-40}]}
  - {width: 40, end: none, items: [{field: address.location, at: 1-40}]}
  - {width: 40, end: none, items: [{field: extra.positionStatus, at: 1-40, align: right}]}
  # "90% sure tower" is the cell site's position, also when the class is WPH2.
  - width: 40
    end: none
    items:
      - {label: X=, at: 1}
      - {field: geo.longitude, at: 3-13, format: "+000.000000"}
      - at: 15-40
        align: right
        phrase:
          - {field: geo.confidencePercent}
          - {label: "% sure ", optional: true}
          - {field: geo.source, map: {tower: cell-site, caller: caller}}
  - width: 40
    end: none
    items:
      - {label: Y=, at: 1}
      - {field: geo.latitude, at: 3-13, format: "+000.000000"}
      - at: 14-40
        align: right
        phrase: [{label: "within "}, {field: geo.uncertaintyMeters}, {label: " meters", optional: true}]
  # Z=10000+/-0.0 says that the elevation is unknown.
  - width: 40
    end: none
    items:
      - {label: Z=, at: 1}
      - at: 3-40
        phrase:
          - {field: geo.elevation, unknown: "10000"}
          - {label: +/-, optional: true}
          - {field: geo.verticalUncertaintyMeters, unknown: "0"}
  - {width: 40, end: none}
  - {width: 40, end: none, items: [{label: "LAW:", at: 1}, {field: agencies.police, at: 6-40}]}
  - {width: 40, end: none, items: [{label: "FIR:", at: 1}, {field: agencies.fire, at: 6-40}]}
  - {width: 40, end: none, items: [{label: "EMS:", at: 1}, {field: agencies.ems, at: 6-40}]}
  - {width: 40, end: none, items: [{label: "LocTechn:", at: 1}, {field: geo.method, at: 10-40}]}
  - width: 40
    end: none
    items:
      - {label: "MIN:", at: 1}
      - {field: extra.min, at: 5-14}
      - {label: "IMIN:", at: 16}
      - {field: extra.imin, at: 21-40}
  - {end: none, items: [{label: Tabular/Legacy route, at: 1}, {field: agencies.psap, at: 22-}]}
