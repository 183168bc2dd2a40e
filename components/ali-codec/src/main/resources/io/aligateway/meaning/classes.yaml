# Classes of service: the word on a screen, NENA's code, and what they mean.
# The codes are confirmed. So are the words for 1, 2, 5, 8, G, H and I; the others follow common use.
# Code B, "not available", has no word. A word that is not listed passes through with a finding.
RESD: {code: 1, service: wireline}
BUSN: {code: 2, service: wireline}
PBXR: {code: 3, service: wireline}
PBXB: {code: 4, service: wireline}
CNTX: {code: 5, service: wireline}
PAY$: {code: 6, service: wireline}
COIN: {code: 7, service: wireline}
MOBL: {code: 8, service: wireless, phase: 0}
RESX: {code: 9, service: wireline}
BUSX: {code: 0, service: wireline}
COCT: {code: A, service: wireline}
VRES: {code: C, service: voip}
VBUS: {code: D, service: voip}
VPAY: {code: E, service: voip}
VMBL: {code: F, service: voip}
WRLS: {code: G, service: wireless, phase: 1}
WPH2: {code: H, service: wireless, phase: 2}
WPH1: {code: I, service: wireless, phase: 1}
VNOM: {code: J, service: voip}
VENT: {code: K, service: voip}
TELM: {code: T, service: wireless}
VOIP: {code: V, service: voip}

# Words that only screens use. Where two words share a code, the code reads as the first.
W911: {code: G, service: wireless, phase: 1}
CELL: {service: wireless}
PAYP: {service: wireline}
TEXT: {service: wireless}

# The address is the caller's, not a tower's. Whose the position is, the class does not say.
WCVC: {service: wireless}
WDL1: {service: wireless}
WDL2: {service: wireless}
