# The words that NG9-1-1 spells out. The street types are the common ones of the Postal Service's abbreviations.
# Of two abbreviations of one word, the first is the standard one.
directionals: {N: North, S: South, E: East, W: West, NE: Northeast, NW: Northwest, SE: Southeast, SW: Southwest}
streetTypes: {
  ALY: Alley, AVE: Avenue, AV: Avenue, BLVD: Boulevard, BND: Bend, BYP: Bypass, CIR: Circle, CRES: Crescent,
  CSWY: Causeway, CT: Court, CTR: Center, CV: Cove, CYN: Canyon, DR: Drive, EXPY: Expressway, EXT: Extension,
  FWY: Freeway, GRV: Grove, HTS: Heights, HWY: Highway, LN: Lane, LNDG: Landing, LOOP: Loop, PASS: Pass, PATH: Path,
  PIKE: Pike, PKWY: Parkway, PKY: Parkway, PL: Place, PLZ: Plaza, PT: Point, RD: Road, RDG: Ridge, ROW: Row, RTE: Route,
  RUN: Run, SQ: Square, ST: Street, TER: Terrace, TPKE: Turnpike, TRCE: Trace, TRL: Trail, WALK: Walk, WAY: Way,
  WY: Way, XING: Crossing}
# What stands in front of a part of a site.
siteParts: {APT: Apartment, BLDG: Building, DEPT: Department, FL: Floor, RM: Room, SPC: Space, STE: Suite, TRLR: Trailer}
# RFC 4119 lets a state be spelled out.
states: {
  AL: Alabama, AK: Alaska, AZ: Arizona, AR: Arkansas, CA: California, CO: Colorado, CT: Connecticut, DE: Delaware,
  DC: District of Columbia, FL: Florida, GA: Georgia, HI: Hawaii, ID: Idaho, IL: Illinois, IN: Indiana, IA: Iowa, KS: Kansas,
  KY: Kentucky, LA: Louisiana, ME: Maine, MD: Maryland, MA: Massachusetts, MI: Michigan, MN: Minnesota, MS: Mississippi,
  MO: Missouri, MT: Montana, NE: Nebraska, NV: Nevada, NH: New Hampshire, NJ: New Jersey, NM: New Mexico, NY: New York,
  NC: North Carolina, ND: North Dakota, OH: Ohio, OK: Oklahoma, OR: Oregon, PA: Pennsylvania, RI: Rhode Island,
  SC: South Carolina, SD: South Dakota, TN: Tennessee, TX: Texas, UT: Utah, VT: Vermont, VA: Virginia, WA: Washington,
  WV: West Virginia, WI: Wisconsin, WY: Wyoming, AS: American Samoa, GU: Guam, MP: Northern Mariana Islands, PR: Puerto Rico,
  VI: Virgin Islands, AB: Alberta, BC: British Columbia, MB: Manitoba, NB: New Brunswick, NL: Newfoundland and Labrador,
  NS: Nova Scotia, NT: Northwest Territories, NU: Nunavut, ON: Ontario, PE: Prince Edward Island, QC: Quebec,
  SK: Saskatchewan, YT: Yukon}
canadianProvinces: [AB, BC, MB, NB, NL, NS, NT, NU, ON, PE, QC, SK, YT]
