# The words that NG9-1-1 spells out. The street types are the common ones of the Postal Service's abbreviations.
directionals: {N: North, S: South, E: East, W: West, NE: Northeast, NW: Northwest, SE: Southeast, SW: Southwest}
streetTypes: {
  ALY: Alley, AV: Avenue, AVE: Avenue, BLVD: Boulevard, BND: Bend, BYP: Bypass, CIR: Circle, CRES: Crescent,
  CSWY: Causeway, CT: Court, CTR: Center, CV: Cove, CYN: Canyon, DR: Drive, EXPY: Expressway, EXT: Extension,
  FWY: Freeway, GRV: Grove, HTS: Heights, HWY: Highway, LN: Lane, LNDG: Landing, LOOP: Loop, PASS: Pass, PATH: Path,
  PIKE: Pike, PKWY: Parkway, PKY: Parkway, PL: Place, PLZ: Plaza, PT: Point, RD: Road, RDG: Ridge, ROW: Row, RTE: Route,
  RUN: Run, SQ: Square, ST: Street, TER: Terrace, TPKE: Turnpike, TRCE: Trace, TRL: Trail, WALK: Walk, WAY: Way,
  WY: Way, XING: Crossing}
canadianProvinces: [AB, BC, MB, NB, NL, NS, NT, NU, ON, PE, QC, SK, YT]
