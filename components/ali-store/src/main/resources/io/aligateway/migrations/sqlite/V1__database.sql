-- One row for each decoded call message. Times are UTC, as 2026-05-14T13:07:22.000Z; extra and findings are JSON.
CREATE TABLE ali_message (
    id                  TEXT PRIMARY KEY,
    feed                TEXT NOT NULL,
    received_at         TEXT NOT NULL,
    journal_seq         INTEGER NOT NULL,
    call_id             TEXT NOT NULL,
    sequence            INTEGER NOT NULL,
    duplicate           INTEGER NOT NULL,
    best_latitude       REAL,
    best_longitude      REAL,
    best_uncertainty    REAL,
    best_age_seconds    INTEGER,
    layout              TEXT,
    response_type       TEXT,
    position            TEXT,
    number              TEXT,
    pilot_number        TEXT,
    callback_number     TEXT,
    class_of_service    TEXT,
    service             TEXT,
    call_date           TEXT,
    call_time           TEXT,
    customer_name       TEXT,
    company_id          TEXT,
    comments            TEXT,
    esn                 TEXT,
    house_number        TEXT,
    house_number_suffix TEXT,
    prefix_directional  TEXT,
    street              TEXT,
    street_suffix       TEXT,
    post_directional    TEXT,
    community           TEXT,
    state               TEXT,
    location            TEXT,
    zip                 TEXT,
    latitude            REAL,
    longitude           REAL,
    uncertainty_meters  REAL,
    confidence_percent  REAL,
    elevation           REAL,
    speed               REAL,
    heading             REAL,
    geo_source          TEXT,
    phase               INTEGER,
    cell_site           TEXT,
    sector              TEXT,
    switch_id           TEXT,
    sector_direction    TEXT,
    carrier_phone       TEXT,
    state_code          TEXT,
    map_page            TEXT,
    map_grid            TEXT,
    psap                TEXT,
    police              TEXT,
    fire                TEXT,
    ems                 TEXT,
    agency_note         TEXT,
    extra               TEXT,
    findings            TEXT
);
CREATE INDEX ali_message_by_time ON ali_message (received_at);
CREATE INDEX ali_message_by_call ON ali_message (call_id);
CREATE INDEX ali_message_by_number ON ali_message (number);
CREATE INDEX ali_message_by_callback ON ali_message (callback_number);

-- One row for each number, with the file and the record that last changed it.
CREATE TABLE ali_record (
    number                TEXT PRIMARY KEY,
    company_id            TEXT,
    customer_name         TEXT,
    house_number          TEXT,
    house_number_suffix   TEXT,
    prefix_directional    TEXT,
    street                TEXT,
    street_suffix         TEXT,
    post_directional      TEXT,
    community             TEXT,
    state                 TEXT,
    location              TEXT,
    zip                   TEXT,
    class_code            TEXT,
    class_of_service      TEXT,
    service               TEXT,
    type_of_service       TEXT,
    exchange              TEXT,
    esn                   TEXT,
    pilot_number          TEXT,
    order_number          TEXT,
    extract_date          TEXT,
    county_id             TEXT,
    source_id             TEXT,
    zip_plus_4            TEXT,
    general_use           TEXT,
    customer_code         TEXT,
    comments              TEXT,
    latitude              REAL,
    longitude             REAL,
    elevation             REAL,
    cell_site             TEXT,
    sector                TEXT,
    tar_code              TEXT,
    reserved              TEXT,
    alt_number            TEXT,
    expanded_extract_date TEXT,
    nena_reserved         TEXT,
    company_id_2          TEXT,
    reserved_2            TEXT,
    extra                 TEXT,
    findings              TEXT,
    unlocked_at           TEXT,
    updated_at            TEXT NOT NULL,
    file_id               TEXT NOT NULL,
    file_record           INTEGER NOT NULL
);
CREATE INDEX ali_record_unlocked ON ali_record (unlocked_at) WHERE unlocked_at IS NOT NULL;

-- One row for each change that was applied, with the record as JSON. None is removed, so no seq is used again.
CREATE TABLE ali_record_history (
    seq           INTEGER PRIMARY KEY,
    number        TEXT NOT NULL,
    function_code TEXT NOT NULL,
    company_id    TEXT,
    changed_at    TEXT NOT NULL,
    file_id       TEXT NOT NULL,
    file_record   INTEGER NOT NULL,
    json          TEXT NOT NULL
);
CREATE INDEX ali_record_history_by_number ON ali_record_history (number);

-- One row for each file that a carrier dropped. status is loading, applied or held. checkpoint is the number of the
-- last record whose effect is committed. stamp tells this drop from a later one of the same name. unchecked counts
-- the records that were applied with no street guide loaded. removed_at is when retention removed its copies.
CREATE TABLE carrier_file (
    seq           INTEGER PRIMARY KEY AUTOINCREMENT,
    id            TEXT NOT NULL UNIQUE,
    carrier       TEXT NOT NULL,
    name          TEXT NOT NULL,
    stamp         TEXT NOT NULL,
    archive       TEXT NOT NULL,
    sha256        TEXT NOT NULL,
    received_at   TEXT NOT NULL,
    cycle_counter INTEGER,
    records       INTEGER NOT NULL,
    status        TEXT NOT NULL,
    code          TEXT,
    message       TEXT,
    warning       TEXT,
    checkpoint    INTEGER NOT NULL DEFAULT 0,
    unchecked     INTEGER NOT NULL DEFAULT 0,
    finished_at   TEXT,
    reported_at   TEXT,
    returned_at   TEXT,
    removed_at    TEXT
);
CREATE INDEX carrier_file_by_name ON carrier_file (carrier, name);
CREATE INDEX carrier_file_by_digest ON carrier_file (carrier, sha256);
CREATE INDEX carrier_file_unreported ON carrier_file (carrier, seq) WHERE reported_at IS NULL;

-- How many records of each function code a file has applied.
CREATE TABLE carrier_file_count (
    file_id       TEXT NOT NULL,
    function_code TEXT NOT NULL,
    applied       INTEGER NOT NULL,
    PRIMARY KEY (file_id, function_code)
);

-- The records that a file could not apply. Their bytes are in the archive and in the error channel.
CREATE TABLE carrier_file_rejection (
    file_id       TEXT NOT NULL,
    record        INTEGER NOT NULL,
    byte_offset   INTEGER NOT NULL,
    function_code TEXT,
    number        TEXT,
    code          TEXT NOT NULL,
    return_code   INTEGER,
    message       TEXT NOT NULL,
    PRIMARY KEY (file_id, record)
);

-- The Master Street Address Guide: one row for each range of house numbers. odd_even is O, E or B. A range with no
-- numbers is for records without one.
CREATE TABLE msag (
    prefix_directional TEXT NOT NULL,
    street             TEXT NOT NULL,
    street_suffix      TEXT NOT NULL,
    post_directional   TEXT NOT NULL,
    community          TEXT NOT NULL,
    state              TEXT NOT NULL,
    low                INTEGER,
    high               INTEGER,
    odd_even           TEXT NOT NULL,
    esn                TEXT NOT NULL
);

-- One row for each guide that was loaded. The newest is the one in msag.
CREATE TABLE msag_version (
    seq       INTEGER PRIMARY KEY AUTOINCREMENT,
    archive   TEXT NOT NULL,
    loaded_at TEXT NOT NULL
);

-- Who answers and responds in each emergency service zone.
CREATE TABLE esn (
    esn    TEXT PRIMARY KEY,
    psap   TEXT,
    police TEXT,
    fire   TEXT,
    ems    TEXT
);

-- What a wireless carrier last said about the call on each pANI.
CREATE TABLE dynamic_data (
    pani       TEXT PRIMARY KEY,
    fixed_at   TEXT,
    expires_at TEXT NOT NULL,
    json       TEXT NOT NULL
);

-- One row for each bid that the ALI service answered. outcome is found or not-found.
CREATE TABLE ali_bid (
    id          TEXT PRIMARY KEY,
    received_at TEXT NOT NULL,
    service     TEXT NOT NULL,
    peer        TEXT NOT NULL,
    number      TEXT NOT NULL,
    position    TEXT NOT NULL,
    trunk       TEXT NOT NULL,
    outcome     TEXT NOT NULL,
    dynamic     INTEGER NOT NULL
);
CREATE INDEX ali_bid_by_time ON ali_bid (received_at);
