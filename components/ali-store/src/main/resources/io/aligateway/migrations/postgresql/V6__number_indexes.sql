-- With the indexes of number and callback_number, these find every screen in which a phone number may stand. The last has the
-- few whose name or address holds ten digits, without punctuation, that are not the carrier's own number.
CREATE INDEX ali_message_by_pilot ON ali_message (pilot_number) WHERE pilot_number IS NOT NULL;
CREATE INDEX ali_message_by_carrier_phone ON ali_message (carrier_phone) WHERE carrier_phone IS NOT NULL;
CREATE INDEX ali_message_with_digits ON ali_message (id)
WHERE replace(replace(replace(replace(replace(replace(
    COALESCE(customer_name, '') || '|' || COALESCE(house_number, '') || '|' || COALESCE(house_number_suffix, '') || '|'
    || COALESCE(prefix_directional, '') || '|' || COALESCE(street, '') || '|' || COALESCE(street_suffix, '') || '|'
    || COALESCE(post_directional, '') || '|' || COALESCE(community, '') || '|' || COALESCE(location, ''),
    ' ', ''), '-', ''), '.', ''), '(', ''), ')', ''), COALESCE(carrier_phone, '|'), '|')
    ~ '[0-9]{10}';
