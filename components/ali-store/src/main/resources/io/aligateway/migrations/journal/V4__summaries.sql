-- One row for each call in call_screen, so that placing a screen need not read the call's other screens. first_seq, last_seq and
-- best_seq are rows of call_screen. callback is the first that the call had, or empty. best_seq is 0 for a call without a fix, and
-- NULL until it has been worked out.
CREATE TABLE call_summary (
    first_seq INTEGER PRIMARY KEY,
    call_id   TEXT    NOT NULL,
    route_key TEXT    NOT NULL,
    callback  TEXT    NOT NULL,
    screens   INTEGER NOT NULL,
    last_at   TEXT    NOT NULL,
    last_seq  INTEGER NOT NULL,
    best_seq  INTEGER
);

INSERT INTO call_summary (first_seq, call_id, route_key, callback, screens, last_at, last_seq)
SELECT first_seq, last.call_id, last.route_key, COALESCE((SELECT callback FROM call_screen WHERE seq = callback_seq), ''), screens, last.received_at, last_seq
FROM (SELECT MIN(seq) AS first_seq, MAX(seq) AS last_seq, MAX(sequence) AS screens, MIN(seq) FILTER (WHERE callback IS NOT NULL) AS callback_seq
      FROM call_screen GROUP BY call_id)
JOIN call_screen last ON last.seq = last_seq;

CREATE INDEX call_summary_by_caller ON call_summary (route_key, callback, last_at);

DROP INDEX call_screen_by_key;
DROP INDEX call_screen_by_call;
CREATE INDEX call_screen_by_content ON call_screen (route_key, fingerprint, received_at);
CREATE INDEX call_screen_by_place ON call_screen (call_id, sequence);

-- How many errors are open for each cause. The triggers keep it, whoever changes the errors.
CREATE TABLE error_cause (
    source      TEXT    NOT NULL,
    code        TEXT    NOT NULL,
    source_type TEXT    NOT NULL,
    open        INTEGER NOT NULL,
    PRIMARY KEY (source, code, source_type)
) WITHOUT ROWID;

INSERT INTO error_cause SELECT source, code, source_type, COUNT(*) FROM error WHERE resolution IS NULL GROUP BY 1, 2, 3;

CREATE TRIGGER error_added AFTER INSERT ON error WHEN NEW.resolution IS NULL
BEGIN
    INSERT INTO error_cause VALUES (NEW.source, NEW.code, NEW.source_type, 1) ON CONFLICT DO UPDATE SET open = open + 1;
END;

CREATE TRIGGER error_resolved AFTER UPDATE OF resolution ON error
BEGIN
    INSERT INTO error_cause VALUES (NEW.source, NEW.code, NEW.source_type, (NEW.resolution IS NULL) - (OLD.resolution IS NULL))
    ON CONFLICT DO UPDATE SET open = open + excluded.open;
END;

CREATE TRIGGER error_removed AFTER DELETE ON error WHEN OLD.resolution IS NULL
BEGIN
    UPDATE error_cause SET open = open - 1 WHERE source = OLD.source AND code = OLD.code AND source_type = OLD.source_type;
END;
