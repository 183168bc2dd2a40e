-- Every run of bytes that a feed delivered, as it came. AUTOINCREMENT keeps a removed row's seq from being used
-- again behind a cursor. Times are UTC, as 2026-05-14T13:07:22.000Z. A frame that another gateway has relayed has the
-- name of its feed there in origin, and keeps its id and its time.
CREATE TABLE frame (
    seq         INTEGER PRIMARY KEY AUTOINCREMENT,
    id          TEXT    NOT NULL,
    feed        TEXT    NOT NULL,
    received_at TEXT    NOT NULL,
    peer        TEXT    NOT NULL,
    byte_offset INTEGER NOT NULL,
    raw         BLOB    NOT NULL,
    damage      TEXT,
    cause       TEXT,
    origin      TEXT
);
CREATE UNIQUE INDEX frame_relayed ON frame (id) WHERE origin IS NOT NULL;
CREATE INDEX frame_by_feed ON frame (feed, seq);
CREATE INDEX frame_by_time ON frame (received_at);

-- What readers get, in order: decoded frames, changes to records, reports, errors and links' states. An event that is
-- replayed for one reader has that reader's name in only_for.
CREATE TABLE event (
    seq         INTEGER PRIMARY KEY AUTOINCREMENT,
    id          TEXT NOT NULL,
    source      TEXT NOT NULL,
    received_at TEXT NOT NULL,
    kind        TEXT NOT NULL,
    frame_seq   INTEGER,
    only_for    TEXT,
    json        TEXT NOT NULL
);
CREATE INDEX event_by_id ON event (id);

-- One row for each screen of a call: what is needed to tell which call the next screen belongs to.
CREATE TABLE call_screen (
    seq         INTEGER PRIMARY KEY,
    call_id     TEXT    NOT NULL,
    sequence    INTEGER NOT NULL,
    received_at TEXT    NOT NULL,
    feed        TEXT    NOT NULL,
    position    TEXT    NOT NULL,
    route_key   TEXT    NOT NULL,
    callback    TEXT,
    sender      TEXT    NOT NULL,
    fingerprint TEXT    NOT NULL,
    duplicate   INTEGER NOT NULL,
    released    INTEGER NOT NULL DEFAULT 0,
    latitude    TEXT,
    longitude   TEXT,
    uncertainty TEXT,
    confidence  TEXT,
    source      TEXT
);
CREATE INDEX call_screen_by_key ON call_screen (route_key, received_at);
CREATE INDEX call_screen_by_call ON call_screen (call_id);
CREATE INDEX call_screen_held ON call_screen (feed, position) WHERE released = 0;

-- What each sink did with each call: delivered, filtered, expired or undeliverable. findings is JSON.
CREATE TABLE delivery (
    event_id    TEXT NOT NULL,
    reader      TEXT NOT NULL,
    outcome     TEXT NOT NULL,
    occurred_at TEXT NOT NULL,
    findings    TEXT,
    PRIMARY KEY (event_id, reader)
) WITHOUT ROWID;
CREATE INDEX delivery_by_time ON delivery (occurred_at);

-- The last seq that each reader of frame or event has finished with.
CREATE TABLE cursor (
    name TEXT PRIMARY KEY,
    seq  INTEGER NOT NULL
);

-- The error channel. origin is the sender's address for a feed, the archived file for a carrier, and the
-- event's id for a sink. resolution is replayed or dismissed.
CREATE TABLE error (
    seq         INTEGER PRIMARY KEY AUTOINCREMENT,
    id          TEXT    NOT NULL UNIQUE,
    occurred_at TEXT    NOT NULL,
    source_type TEXT    NOT NULL,
    source      TEXT    NOT NULL,
    origin      TEXT    NOT NULL,
    code        TEXT    NOT NULL,
    message     TEXT    NOT NULL,
    byte_offset INTEGER NOT NULL,
    record      INTEGER,
    raw         BLOB    NOT NULL,
    journal_seq INTEGER,
    resolution  TEXT,
    resolved_at TEXT
);
CREATE INDEX error_open ON error (source, code) WHERE resolution IS NULL;
CREATE INDEX error_by_journal_seq ON error (journal_seq) WHERE resolution IS NULL;

-- Who looked at, replayed or exported what.
CREATE TABLE audit (
    seq         INTEGER PRIMARY KEY AUTOINCREMENT,
    occurred_at TEXT NOT NULL,
    who         TEXT NOT NULL,
    action      TEXT NOT NULL,
    subject     TEXT NOT NULL
);
CREATE INDEX audit_by_time ON audit (occurred_at);
