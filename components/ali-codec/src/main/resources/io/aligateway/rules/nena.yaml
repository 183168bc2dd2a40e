# The name tables of NENA 02-501.

directionals: [
  N, S, E, W, NE, NW, SE, SW]

classCodes: [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 0, A, B, C, D, E, F, G, H, I, J, K, T, V]

# The United States and Canada, then California's codes for wireless records.
states: [
  AL, AK, AZ, AR, CA, CO, CT, DE, DC, FL, GA, HI, ID, IL, IN, IA, KS, KY, LA, ME, MD, MA, MI, MN, MS, MO, MT,
  NE, NV, NH, NJ, NM, NY, NC, ND, OH, OK, OR, PA, RI, SC, SD, TN, TX, UT, VT, VA, WA, WV, WI, WY, AS, GU, MP,
  PR, VI, AB, BC, MB, NB, NL, NS, NT, NU, ON, PE, QC, SK, YT, CW, CX, CY, CZ]
