# The name tables of California's wireless field use.

stateCodes: [
  CW, CX, CY, CZ]

classes: [
  W911, WPH2]

# The exchange that is set aside for pANIs.
paniPrefixes: [
  511]
