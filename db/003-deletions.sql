-- A deleted document stays for a while, so that the deletion can be undone. It gives up its name meanwhile.
ALTER TABLE documents ADD COLUMN deleted_at TEXT;
ALTER TABLE documents ADD COLUMN deleted_name TEXT;

-- These columns lie behind the body, so without an index a listing would read every body.
CREATE INDEX documents_by_deletion ON documents (deleted_at, kind, name, revision, saved_at, deleted_name);
