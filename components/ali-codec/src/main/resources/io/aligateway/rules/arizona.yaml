# The name tables of Arizona's Wireless ALI Record Standards, version 15.

# Each carrier's name with its 24x7 number.
carriers: [
  AT&T Mobility 800-635-6840, Cellular1 NE AZ 928-532-0082, Commnet WRLS 720-733-5360, Cricket 858-882-9301,
  Cleartalk 760-234-0010, Sprint PCS 866-398-3284, T-Mobile USA 877-653-7911, Verizon WRLS 800-451-5242]

# The standard spells Yuma PD in three ways and Yuma County SO in two. Every spelling passes.
psapNames: [
  Apache County SO, Coconino SO Flagstaff PD, Flagstaff-DPS, Grand Canyon Natl Park, Williams PD, Benson PD,
  Bisbee PD, Cochise County SO, Douglas PD, Fort Huachuca FD, Huachuca City PD, Sierra Vista PD, Willcox PD,
  GCSO Gila County SO Globe, Gila County SO Payson, Globe PD, Payson PD, Gila River Indian Commnty,
  Graham County SO, Clifton PD, Greenlee County SO, La Paz County SO, Apache Junction PD, Avondale PD, ASU PD,
  Buckeye PD, Capitol PD, Chandler PD, DPS-Phoenix, El Mirage PD, Ft McDowell PD, Gilbert PD, Glendale PD,
  Goodyear PD, Luke AFB, Maricopa County SO, Mesa PD, Paradise Valley PD, Peoria PD, PFD Phoenix FD, Phoenix PD,
  Rural Metro FD-Phoenix, Salt River Tribal PD, Scottsdale PD, Surprise PD, Tempe PD, Tolleson PD,
  Wickenburg PD, Bullhead City PD, Colorado City PD, Kingman PD, Lake Havasu City PD, Mohave County SO,
  Navajo County SO, Pinetop-Lakeside PD, Show Low PD, Snowflake-Taylor PD, Whiteriver PD,
  Glen Canyon Natl Park Svc, Page PD, Marana PD, Oro Valley PD, PCSD Pima County SD Ajo, Pima County SD Tucson,
  City of Tucson, Casa Grande PD, Coolidge PD, Eloy PD, Florence PD, Pinal County SO, Nogales PD,
  Santa Cruz County SO, Winslow PD, WFD-Winslow FD, Camp Verde MO, Cottonwood PD, Prescott PD, Sedona FD,
  SPD-Sedona PD, Yavapai County SO, Somerton PD, Yuma PD, YUPD-Yuma PD, YUPD--Yuma PD, YCSO-Yuma County SO,
  Yuma County SO]

classes: [
  MOBL, WRLS, WPH1, WPH2]

# 0 is Omni. 1 to 3 are Alpha, Beta and Gamma, as are 7 to 9 on a second air interface.
sectors: [
  0, 1, 2, 3, 4, 7, 8, 9]

# A site across the border has its own state.
states: [
  AZ, CA, NV, UT, CO, NM]

policeTexts: [
  Verify Police]

fireTexts: [
  Verify Fire]

emsTexts: [
  Verify Meds]

# Acronyms are all capitals; an abbreviation has one.
spellings: [
  AZ, PCS, WRLS, USA, PD, SO, FD, MO, SD, DPS, AFB, N, S, E, W, NE, NW, SE, SW, Omni, Ave, Blvd, Cir, Ct, Dr,
  Fwy, Hwy, Ln, Mt, Pkwy, Pl, Rd, St, Trl]
