-- What a call record adds to its screen, and two more facts of a position. record_time is the sender's local time, in ISO order.
ALTER TABLE ali_message ADD COLUMN record_time TEXT;
ALTER TABLE ali_message ADD COLUMN trunk TEXT;
ALTER TABLE ali_message ADD COLUMN vertical_uncertainty_meters DOUBLE PRECISION;
ALTER TABLE ali_message ADD COLUMN geo_method TEXT;
