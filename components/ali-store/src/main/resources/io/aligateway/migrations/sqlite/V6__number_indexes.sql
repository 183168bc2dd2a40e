-- The history's numbers are indexed in blocks of 32,768 changes. A day's scattered numbers then dirty the few pages of the newest
-- block, and not a page each. A look-up asks each block.
DROP INDEX ali_record_history_by_number;
CREATE INDEX ali_record_history_by_block ON ali_record_history (seq >> 15, number);

-- With this estimate SQLite asks each block by itself, so that a user's plain "WHERE number = ..." reads no more than it must.
ANALYZE sqlite_schema;
INSERT INTO sqlite_stat1 VALUES ('ali_record_history', 'ali_record_history_by_block', '1000000 32768 1');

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
    GLOB '*[0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9]*';
