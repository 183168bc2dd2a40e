-- A random UUID that stays the same for as long as the pANI is known to have the same call. A location URI is tied to it.
ALTER TABLE dynamic_data ADD COLUMN call_key TEXT;

-- The secret that location URIs are sealed with, in hex. The first gateway that needs one makes it.
CREATE TABLE location_key (
    id     INTEGER PRIMARY KEY CHECK (id = 1),
    secret TEXT NOT NULL
);
