-- When a message was stored. A row from before this column has none.
ALTER TABLE dynamic_data ADD COLUMN stored_at TEXT;

-- The recent callers on each pANI, also those whose messages were refused. held_until is when the call ended, or will
-- expire. state is current, ended (by the carrier) or displaced (by another caller).
CREATE TABLE dynamic_caller (
    pani            TEXT    NOT NULL,
    callback_number TEXT    NOT NULL,
    held_until      TEXT    NOT NULL,
    state           TEXT    NOT NULL,
    PRIMARY KEY (pani, callback_number)
);
INSERT INTO dynamic_caller
SELECT pani, json ->> 'callbackNumber', expires_at, 'current' FROM dynamic_data WHERE json ->> 'callbackNumber' IS NOT NULL;

-- What the reply could not show as the record has it, as JSON.
ALTER TABLE ali_bid ADD COLUMN findings TEXT;

-- What stands before both numbers of a range, as N89W on a grid.
ALTER TABLE msag ADD COLUMN number_prefix TEXT NOT NULL DEFAULT '';

-- One row for each table of ESNs that was loaded. The newest is the one in esn.
CREATE TABLE esn_version (
    seq       INTEGER PRIMARY KEY AUTOINCREMENT,
    archive   TEXT NOT NULL,
    loaded_at TEXT NOT NULL
);

-- For each record of a file that the gateway has made of replayed records: where the carrier first sent it.
CREATE TABLE replayed_record (
    carrier     TEXT    NOT NULL,
    name        TEXT    NOT NULL,
    record      INTEGER NOT NULL,
    file_id     TEXT    NOT NULL,
    file_record INTEGER NOT NULL,
    PRIMARY KEY (carrier, name, record)
);
CREATE INDEX carrier_file_rejection_by_number ON carrier_file_rejection (number);
