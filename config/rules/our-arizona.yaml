# Arizona's rules with a site's own names. Give this file instead of the pack's name: rules: [rules/our-arizona.yaml]
pack: arizona
add:
  carriers: [Sample WRLS 888-555-0111]
  psapNames: [Sample Mesa PD]
# replace:
#   states: [AZ]
# ignore: [arizona-capitals]
