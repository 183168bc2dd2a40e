# IANA's tokens for how a location was found, by what they say about it.
tower: [Cell]
address: [Manual, Manual-RESD, Manual-FIXED, Wiremap, DHCP, LLDP-MED, "802.11"]
doubtful: [Derived, Derived-RevGeo, DerivedRevGeo-LVF, best-guess]
measured: [
  A-GNSS, A-GPS, AOA, DBH, DBH2, DBH_HELO, Device-Assisted_A-GPS, Device-Assisted_EOTD, Device-Based_A-GPS,
  Device-Based_EOTD, E-CID, ELS-BLE, ELS-WiFi, GNSS, GPS, Handset_AFLT, Handset_BLE, Handset_EFLT, Handset_WiFi,
  Hybrid_A-GPS, hybridAGPS_AFLT, hybridCellSector_AFLT, hybridCellSector_AGPS, hybridOTDOA_A-GNSS, hybridOTDOA_AGPS,
  hybridRFPatternMatch_AGPS, hybridTDOA_A-GNSS, hybridTDOA_AOA, hybridTDOA_AGPS, hybridTDOA_AGPS_AOA, hybridWiFi_AGPS, IPDL,
  MBS, MPL, NEAD-BLE, NEAD-WiFi, networkRFFingerprinting, networkTDOA, networkTOA, NMR, OTDOA, Proximity, RFID, RSSI, RSSI-RTT,
  RTT, TA, TA-NMR, Triangulation, UTDOA]
