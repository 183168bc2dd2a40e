# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
# An example for Viper's call records. viper-example.txt is an invented sample.
#
# How well it is established: not at all on real data. The markers are known only from a test generator. The screen inside is
# whatever your ALI provider sends: 30W stands in for it here, so replace 'extends' with your own screen's layout.
name: viper-example
description: An example for Viper's call records, with a 30W screen inside
extends: centurylink-30w

callRecords:
  startsWith: ===== CDR BEGIN
  endsWith: ===== CDR END
  screenAfter: ===== Initial ALI
  values:
    - {field: recordTime, after: CDR BEGIN, format: "MM/DD/YY HH:MM:SS"}
