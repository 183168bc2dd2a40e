-- The answering position that a PIDF-LO document was posted with. The document itself has no element for one.
ALTER TABLE frame ADD COLUMN position TEXT;
