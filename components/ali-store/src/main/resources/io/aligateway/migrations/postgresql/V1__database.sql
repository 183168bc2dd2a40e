-- The tables of ../sqlite/V1__database.sql, which explains them. Keys are compared as bytes, which is faster than by
-- language, and cannot change with the system's locale data.
CREATE TABLE ali_message (
    id                  TEXT COLLATE "C" PRIMARY KEY,
    feed                TEXT NOT NULL,
    received_at         TIMESTAMPTZ NOT NULL,
    journal_seq         BIGINT NOT NULL,
    call_id             TEXT COLLATE "C" NOT NULL,
    sequence            INTEGER NOT NULL,
    duplicate           INTEGER NOT NULL,
    best_latitude       DOUBLE PRECISION,
    best_longitude      DOUBLE PRECISION,
    best_uncertainty    DOUBLE PRECISION,
    best_age_seconds    BIGINT,
    layout              TEXT,
    response_type       TEXT,
    position            TEXT,
    number              TEXT COLLATE "C",
    pilot_number        TEXT,
    callback_number     TEXT COLLATE "C",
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
    latitude            DOUBLE PRECISION,
    longitude           DOUBLE PRECISION,
    uncertainty_meters  DOUBLE PRECISION,
    confidence_percent  DOUBLE PRECISION,
    elevation           DOUBLE PRECISION,
    speed               DOUBLE PRECISION,
    heading             DOUBLE PRECISION,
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

CREATE TABLE ali_record (
    number                TEXT COLLATE "C" PRIMARY KEY,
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
    latitude              DOUBLE PRECISION,
    longitude             DOUBLE PRECISION,
    elevation             DOUBLE PRECISION,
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
    unlocked_at           TIMESTAMPTZ,
    updated_at            TIMESTAMPTZ NOT NULL,
    file_id               TEXT COLLATE "C" NOT NULL,
    file_record           BIGINT NOT NULL
);
CREATE INDEX ali_record_unlocked ON ali_record (unlocked_at) WHERE unlocked_at IS NOT NULL;

CREATE TABLE ali_record_history (
    seq           BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    number        TEXT COLLATE "C" NOT NULL,
    function_code TEXT NOT NULL,
    company_id    TEXT,
    changed_at    TIMESTAMPTZ NOT NULL,
    file_id       TEXT COLLATE "C" NOT NULL,
    file_record   BIGINT NOT NULL,
    json          TEXT NOT NULL
);
CREATE INDEX ali_record_history_by_number ON ali_record_history (number);

CREATE TABLE carrier_file (
    seq           BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id            TEXT COLLATE "C" NOT NULL UNIQUE,
    carrier       TEXT NOT NULL,
    name          TEXT NOT NULL,
    stamp         TEXT NOT NULL,
    archive       TEXT NOT NULL,
    sha256        TEXT NOT NULL,
    received_at   TIMESTAMPTZ NOT NULL,
    cycle_counter BIGINT,
    records       BIGINT NOT NULL,
    status        TEXT NOT NULL,
    code          TEXT,
    message       TEXT,
    warning       TEXT,
    checkpoint    BIGINT NOT NULL DEFAULT 0,
    unchecked     BIGINT NOT NULL DEFAULT 0,
    finished_at   TIMESTAMPTZ,
    reported_at   TIMESTAMPTZ,
    returned_at   TIMESTAMPTZ,
    removed_at    TIMESTAMPTZ
);
CREATE INDEX carrier_file_by_name ON carrier_file (carrier, name);
CREATE INDEX carrier_file_by_digest ON carrier_file (carrier, sha256);
CREATE INDEX carrier_file_unreported ON carrier_file (carrier, seq) WHERE reported_at IS NULL;

CREATE TABLE carrier_file_count (
    file_id       TEXT COLLATE "C" NOT NULL,
    function_code TEXT NOT NULL,
    applied       BIGINT NOT NULL,
    PRIMARY KEY (file_id, function_code)
);

CREATE TABLE carrier_file_rejection (
    file_id       TEXT COLLATE "C" NOT NULL,
    record        BIGINT NOT NULL,
    byte_offset   BIGINT NOT NULL,
    function_code TEXT,
    number        TEXT COLLATE "C",
    code          TEXT NOT NULL,
    return_code   BIGINT,
    message       TEXT NOT NULL,
    PRIMARY KEY (file_id, record)
);

CREATE TABLE msag (
    prefix_directional TEXT NOT NULL,
    street             TEXT NOT NULL,
    street_suffix      TEXT NOT NULL,
    post_directional   TEXT NOT NULL,
    community          TEXT NOT NULL,
    state              TEXT NOT NULL,
    low                BIGINT,
    high               BIGINT,
    odd_even           TEXT NOT NULL,
    esn                TEXT NOT NULL
);

CREATE TABLE msag_version (
    seq       BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    archive   TEXT NOT NULL,
    loaded_at TIMESTAMPTZ NOT NULL
);

CREATE TABLE esn (
    esn    TEXT PRIMARY KEY,
    psap   TEXT,
    police TEXT,
    fire   TEXT,
    ems    TEXT
);

CREATE TABLE dynamic_data (
    pani       TEXT COLLATE "C" PRIMARY KEY,
    fixed_at   TIMESTAMPTZ,
    expires_at TIMESTAMPTZ NOT NULL,
    json       TEXT NOT NULL
);

CREATE TABLE ali_bid (
    id          TEXT COLLATE "C" PRIMARY KEY,
    received_at TIMESTAMPTZ NOT NULL,
    service     TEXT NOT NULL,
    peer        TEXT NOT NULL,
    number      TEXT COLLATE "C" NOT NULL,
    position    TEXT NOT NULL,
    trunk       TEXT NOT NULL,
    outcome     TEXT NOT NULL,
    dynamic     INTEGER NOT NULL
);
CREATE INDEX ali_bid_by_time ON ali_bid (received_at);
