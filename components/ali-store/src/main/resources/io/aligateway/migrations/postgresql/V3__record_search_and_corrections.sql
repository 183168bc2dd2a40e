-- The same as SQLite's migration of this number, which explains the tables.
ALTER TABLE carrier_file ADD COLUMN corrected_by TEXT;

CREATE TABLE record_search (
    number BIGINT   PRIMARY KEY,
    words  TSVECTOR NOT NULL
);
CREATE INDEX record_search_by_word ON record_search USING GIN (words);

CREATE TABLE record_search_place (seq BIGINT NOT NULL);
INSERT INTO record_search_place VALUES (0);
