-- Markets, books, scenario sets and runs. Each is read and written whole, as JSON.
CREATE TABLE documents (
  id       INTEGER PRIMARY KEY AUTOINCREMENT,
  kind     TEXT    NOT NULL,
  name     TEXT    NOT NULL,
  -- Rises with every write, so that one window cannot overwrite another's edit unseen.
  revision INTEGER NOT NULL DEFAULT 1,
  saved_at TEXT    NOT NULL,
  body     TEXT    NOT NULL CHECK (json_valid(body)),
  UNIQUE (kind, name)
) STRICT;

CREATE TABLE preferences (
  name  TEXT PRIMARY KEY,
  value TEXT NOT NULL CHECK (json_valid(value))
) STRICT;
