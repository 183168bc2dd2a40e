CREATE TABLE calls (
    id              text PRIMARY KEY,
    received_at     timestamptz NOT NULL,
    callback_number text,
    street          text
);
