# The words that may be shortened in each field, when its text does not fit. Most are the Postal Service's abbreviations.
abbreviations:
  address.location: &units {
    APARTMENT: APT, BASEMENT: BSMT, BUILDING: BLDG, DEPARTMENT: DEPT, FLOOR: FL, FRONT: FRNT, HANGAR: HNGR, LOWER: LOWR,
    OFFICE: OFC, PENTHOUSE: PH, ROOM: RM, SPACE: SPC, SUITE: STE, TRAILER: TRLR, UPPER: UPPR, FIRST: 1ST, SECOND: 2ND,
    THIRD: 3RD, FOURTH: 4TH, FIFTH: 5TH}
  comments: *units
  address.street: {
    AVENUE: AVE, BOULEVARD: BLVD, CIRCLE: CIR, COURT: CT, CROSSING: XING, DRIVE: DR, EXPRESSWAY: EXPY, FREEWAY: FWY,
    HIGHWAY: HWY, LANE: LN, PARKWAY: PKWY, PLACE: PL, ROAD: RD, ROUTE: RTE, SQUARE: SQ, STREET: ST, TERRACE: TER,
    TRAIL: TRL, TURNPIKE: TPKE}
  address.community: {
    BEACH: BCH, FORT: FT, HEIGHTS: HTS, JUNCTION: JCT, MOUNT: MT, MOUNTAIN: MTN, SAINT: ST, SPRINGS: SPGS, TOWNSHIP: TWP,
    VALLEY: VLY, VILLAGE: VLG}
  customerName: {COMMUNICATIONS: COMM, COMPANY: CO, CORPORATION: CORP, INCORPORATED: INC, WIRELESS: WRLS}
  agencies.psap: &agencies {AMBULANCE: AMB, COUNTY: CO, DEPARTMENT: DEPT, DISTRICT: DIST, VOLUNTEER: VOL}
  agencies.police: *agencies
  agencies.fire: *agencies
  agencies.ems: *agencies
  agencies.note: *agencies

# After one of these, a unit is a landmark and not the caller's. A cut never parts one from the word after it.
relations: [
  ABOVE, ACROSS, ADJ, ADJACENT, BEHIND, BELOW, BESIDE, BETWEEN, BY, FORMERLY, FROM, NEAR, NEXT, NOT, OF, OPP, OPPOSITE, OVER,
  PAST, TO, UNDER, WAS]

# Nor does it part one of these from the word after it.
designators: [
  "#", APARTMENT, APT, BLDG, BUILDING, DEPT, FL, FLOOR, FLR, HANGAR, HNGR, HOUSE, LOT, MM, "NO", PIER, RM, ROOM, SLIP, SPACE,
  SPC, STATION, STE, STN, SUITE, TB, TRAILER, TRLR, UNIT, WING]
