-- The same as SQLite's migration of this number, which explains the tables.
ALTER TABLE dynamic_data ADD COLUMN stored_at TIMESTAMPTZ;

CREATE TABLE dynamic_caller (
    pani            TEXT COLLATE "C" NOT NULL,
    callback_number TEXT COLLATE "C" NOT NULL,
    held_until      TIMESTAMPTZ NOT NULL,
    state           TEXT NOT NULL,
    PRIMARY KEY (pani, callback_number)
);
INSERT INTO dynamic_caller
SELECT pani, CAST(json AS JSON) ->> 'callbackNumber', expires_at, 'current'
FROM dynamic_data WHERE CAST(json AS JSON) ->> 'callbackNumber' IS NOT NULL;

ALTER TABLE ali_bid ADD COLUMN findings TEXT;

ALTER TABLE msag ADD COLUMN number_prefix TEXT NOT NULL DEFAULT '';

CREATE TABLE esn_version (
    seq       BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    archive   TEXT NOT NULL,
    loaded_at TIMESTAMPTZ NOT NULL
);

CREATE TABLE replayed_record (
    carrier     TEXT   NOT NULL,
    name        TEXT   NOT NULL,
    record      BIGINT NOT NULL,
    file_id     TEXT   NOT NULL,
    file_record BIGINT NOT NULL,
    PRIMARY KEY (carrier, name, record)
);
CREATE INDEX carrier_file_rejection_by_number ON carrier_file_rejection (number);
