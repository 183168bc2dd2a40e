-- The admin who has corrected a record. Such a row stands for no file: it gives the change its carrier, and its place
-- among that carrier's files.
ALTER TABLE carrier_file ADD COLUMN corrected_by TEXT;

-- The words that each record is found by, under its number as the rowid. It is filled from ali_record_history in the
-- background, so that neither this migration nor a load waits for it.
CREATE VIRTUAL TABLE record_search USING fts5 (words, content = '', contentless_delete = 1, detail = none, tokenize = ascii);

-- The words of record_search, in order. It stores nothing.
CREATE VIRTUAL TABLE record_search_word USING fts5vocab (record_search, instance);

-- The last change of ali_record_history that record_search has.
CREATE TABLE record_search_place (seq INTEGER NOT NULL);
INSERT INTO record_search_place VALUES (0);
