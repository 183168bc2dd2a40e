name: nena-2.1
description: NENA data exchange format 2.1, which also reads 2.0 (512 bytes)
length: 512
endMark: "*"
firstYear: 1970
# Exhibit 1 of NENA 02-501.
record:
  - {field: function, at: 1}
  - {field: number, at: 2-11}
  - {field: address.houseNumber, at: 12-21}
  - {field: address.houseNumberSuffix, at: 22-25}
  - {field: address.prefixDirectional, at: 26-27}
  - {field: address.street, at: 28-87}
  - {field: address.streetSuffix, at: 88-91}
  - {field: address.postDirectional, at: 92-93}
  - {field: address.community, at: 94-125}
  - {field: address.state, at: 126-127}
  - {field: address.location, at: 128-187}
  - {field: customerName, at: 188-219}
  - {field: classCode, at: 220}
  - {field: typeOfService, at: 221}
  - {field: exchange, at: 222-225}
  - {field: esn, at: 226-230, format: "00000"}
  - {field: pilotNumber, at: 231-240}
  - {field: orderNumber, at: 241-250}
  - {field: extractDate, at: 251-256, format: MMDDYY}
  - {field: countyId, at: 257-260}
  - {field: companyId, at: 261-265}
  - {field: sourceId, at: 266}
  - {field: address.zip, at: 267-271}
  - {field: zipPlus4, at: 272-275}
  - {field: generalUse, at: 276-286}
  - {field: customerCode, at: 287-289}
  - {field: comments, at: 290-319}
  - {field: geo.longitude, at: 320-328, format: "+000.0000"}
  - {field: geo.latitude, at: 329-337, format: "+00.00000"}
  - {field: geo.elevation, at: 338-342}
  # The exhibit's byte count of 10 is a misprint; its positions are right.
  - {field: wireless.cellSite, at: 343-348}
  - {field: wireless.sector, at: 349}
  - {field: tarCode, at: 350-355}
  # The exhibit's first position of 359 is a misprint; its byte count is right.
  - {field: reserved, at: 356-376}
  - {field: altNumber, at: 377-386}
  - {field: expandedExtractDate, at: 387-394, format: YYYYMMDD}
  - {field: nenaReserved, at: 395-475}
  - {field: companyId2, at: 476-480}
  - {field: reserved2, at: 481-511}

header:
  startsWith: [UHL, '"UHL"']
  items:
    - {skip: 1-5}
    - {field: date, at: 6-11, format: MMDDYY}
    - {field: companyName, at: 12-61}
    - {field: cycleCounter, at: 62-67, format: "000000"}
    - {field: countyId, at: 68-71}
    - {field: state, at: 72-73}
    - {field: generalUse, at: 74-93}
    - {field: release, at: 94-96}
    - {field: version, at: 97}
    - {field: expandedDate, at: 98-105, format: YYYYMMDD}
    - {skip: 106-511}

trailer:
  startsWith: [UTL, '"UTL"']
  items:
    - {skip: 1-5}
    - {field: date, at: 6-11, format: MMDDYY}
    - {field: companyName, at: 12-61}
    - {field: recordCount, at: 62-70, format: "000000000"}
    - {field: expandedDate, at: 71-78, format: YYYYMMDD}
    - {skip: 79-511}
  alsoReads:
    # Some senders count in six columns, and start the expanded date right after them.
    - items:
        - {skip: 1-5}
        - {field: date, at: 6-11, format: MMDDYY}
        - {field: companyName, at: 12-61}
        - {field: recordCount, at: 62-67}
        - {field: expandedDate, at: 68-75, format: YYYYMMDD}
        - {skip: 76-511}
