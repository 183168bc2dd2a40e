name: msag-200
description: The Master Street Address Guide's exchange format (200 bytes)
length: 200
endMark: "*"
record:
  - {field: address.prefixDirectional, at: 1-2}
  - {field: address.street, at: 3-62}
  - {field: address.streetSuffix, at: 63-66}
  - {field: address.postDirectional, at: 67-68}
  - {field: extra.low, at: 69-78}
  - {field: extra.high, at: 79-88}
  - {field: address.community, at: 89-120}
  - {field: address.state, at: 121-122}
  - {field: extra.oddEven, at: 123}
  - {field: esn, at: 124-128}
  - {skip: 129-172}
  - {field: extra.function, at: 173}
  - {skip: 174-199}

# No source gives a header or trailer for the guide. One is read as in a file of data records.
header:
  startsWith: [UHL, '"UHL"']
  items: [{skip: 1-199}]
trailer:
  startsWith: [UTL, '"UTL"']
  items: [{skip: 1-61}, {field: recordCount, at: 62-70}, {skip: 71-199}]
