-- One day's fit and quotes, under a hash of the quotes. Histories, which are documents, share them.
CREATE TABLE history_days (
  key     TEXT PRIMARY KEY,
  -- The fitted market, and the expiry, right and length of each series.
  header  TEXT NOT NULL CHECK (json_valid(header)),
  -- The series' columns one after another, as little-endian doubles.
  columns BLOB NOT NULL
) STRICT;

-- What a file was found to hold, under a hash of its bytes and the reading options, so it is read only once.
CREATE TABLE history_files (
  key  TEXT PRIMARY KEY,
  body TEXT NOT NULL CHECK (json_valid(body))
) STRICT;

CREATE TRIGGER forget_history_days AFTER DELETE ON documents WHEN old.kind = 'history'
BEGIN
  DELETE FROM history_days
  WHERE key IN (SELECT day.value ->> 'key' FROM json_each(old.body, '$.days') AS day)
    AND key NOT IN (
      SELECT day.value ->> 'key' FROM documents, json_each(documents.body, '$.days') AS day
      WHERE documents.kind = 'history'
    );
END;
