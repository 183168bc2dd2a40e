-- The same as SQLite's migration of this number, which explains the tables.
ALTER TABLE dynamic_data ADD COLUMN call_key TEXT;

CREATE TABLE location_key (
    id     INTEGER PRIMARY KEY CHECK (id = 1),
    secret TEXT NOT NULL
);
