# Each class of service in the words of ServiceInfo (RFC 7852, section 4.2). The method is given to a location that is no
# tower's and has none of its own. Read backwards, the first row that fits is the class.
RESD: {environment: Residence, types: [POTS], mobility: Fixed, method: Manual}
BUSN: {environment: Business, types: [POTS], mobility: Fixed, method: Manual}
PBXR: {environment: Residence, types: [MLTS-local], mobility: Fixed, method: Manual}
PBXB: {environment: Business, types: [MLTS-local], mobility: Fixed, method: Manual}
CNTX: {environment: Business, types: [MLTS-hosted], mobility: Fixed, method: Manual}
PAY$: {environment: Business, types: [coin, one-way], mobility: Fixed, method: Manual}
COIN: {environment: Business, types: [coin], mobility: Fixed, method: Manual}
COCT: {environment: Business, types: [coin], mobility: Fixed, method: Manual}
PAYP: {environment: Business, types: [coin], mobility: Fixed, method: Manual}
RESX: {environment: Residence, types: [OPX], mobility: Fixed, method: Manual}
BUSX: {environment: Business, types: [OPX], mobility: Fixed, method: Manual}

VRES: {environment: Residence, types: [digital], mobility: Fixed, method: Manual}
VBUS: {environment: Business, types: [digital], mobility: Fixed, method: Manual}
VPAY: {environment: Business, types: [digital, coin], mobility: Fixed, method: Manual}
VENT: {environment: Business, types: [digital, MLTS-local], mobility: Fixed, method: Manual}
VOIP: {environment: Unknown, types: [OTT], mobility: Unknown, method: Manual}
VMBL: {environment: Unknown, types: [OTT], mobility: Mobile}
VNOM: {environment: Unknown, types: [OTT], mobility: Nomadic, method: Manual}
TELM: {environment: Unknown, types: [sensor-attended], mobility: Mobile}

MOBL: &wireless {types: [wireless], mobility: Mobile}
WRLS: *wireless
WPH1: *wireless
WPH2: *wireless
W911: *wireless
CELL: *wireless
WCVC: *wireless
WDL1: *wireless
WDL2: *wireless
