# Arizona's rules with a site's own names. Use it in place of the pack's name: rules: [rules/our-arizona.yaml]
pack: arizona
add:
  carriers: [Sample WRLS 888-555-0111]
  psapNames: [Sample Mesa PD]
# replace:
#   states: [AZ]
# ignore: [arizona-capitals]
