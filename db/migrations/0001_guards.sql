-- Money is appended, never edited. A correction is a new row that points at the old one.
CREATE TRIGGER entries_no_update BEFORE UPDATE ON entries
BEGIN SELECT RAISE(ABORT, 'entries is append-only'); END;
CREATE TRIGGER entries_no_delete BEFORE DELETE ON entries
BEGIN SELECT RAISE(ABORT, 'entries is append-only'); END;
CREATE TRIGGER postings_no_update BEFORE UPDATE ON postings
BEGIN SELECT RAISE(ABORT, 'postings is append-only'); END;
CREATE TRIGGER postings_no_delete BEFORE DELETE ON postings
BEGIN SELECT RAISE(ABORT, 'postings is append-only'); END;
CREATE TRIGGER bills_no_update BEFORE UPDATE ON bills
BEGIN SELECT RAISE(ABORT, 'bills is append-only'); END;
CREATE TRIGGER bills_no_delete BEFORE DELETE ON bills
BEGIN SELECT RAISE(ABORT, 'bills is append-only'); END;
CREATE TRIGGER line_terms_no_update BEFORE UPDATE ON line_terms
BEGIN SELECT RAISE(ABORT, 'line_terms is append-only'); END;
CREATE TRIGGER line_terms_no_delete BEFORE DELETE ON line_terms
BEGIN SELECT RAISE(ABORT, 'line_terms is append-only'); END;
CREATE TRIGGER bill_lines_no_update BEFORE UPDATE ON bill_lines
BEGIN SELECT RAISE(ABORT, 'bill_lines is append-only'); END;
CREATE TRIGGER bill_lines_no_delete BEFORE DELETE ON bill_lines
BEGIN SELECT RAISE(ABORT, 'bill_lines is append-only'); END;
CREATE TRIGGER cancellations_no_update BEFORE UPDATE ON cancellations
BEGIN SELECT RAISE(ABORT, 'cancellations is append-only'); END;
CREATE TRIGGER cancellations_no_delete BEFORE DELETE ON cancellations
BEGIN SELECT RAISE(ABORT, 'cancellations is append-only'); END;
CREATE TRIGGER tariffs_no_update BEFORE UPDATE ON tariffs
BEGIN SELECT RAISE(ABORT, 'tariffs is append-only'); END;
CREATE TRIGGER tariffs_no_delete BEFORE DELETE ON tariffs
BEGIN SELECT RAISE(ABORT, 'tariffs is append-only'); END;
CREATE TRIGGER audit_no_update BEFORE UPDATE ON audit
BEGIN SELECT RAISE(ABORT, 'audit is append-only'); END;
CREATE TRIGGER audit_no_delete BEFORE DELETE ON audit
BEGIN SELECT RAISE(ABORT, 'audit is append-only'); END;

CREATE TRIGGER one_live_bill_per_period BEFORE INSERT ON bills
WHEN EXISTS (
  SELECT 1 FROM bills
  WHERE account_id = NEW.account_id AND "end" > NEW.start AND start < NEW."end"
    AND id NOT IN (SELECT bill_id FROM cancellations)
)
BEGIN SELECT RAISE(ABORT, 'this period already has a live bill'); END;
