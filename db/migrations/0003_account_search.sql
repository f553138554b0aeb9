-- The staff search reads a trigram index, which these triggers keep in step with what it covers.
CREATE VIEW account_text AS
SELECT a.id, a.customer_id, a.location_id, concat_ws(' ', a.number, c.name, c.email, l.address,
  replace(replace(replace(replace(replace(c.phone, ' ', ''), '-', ''), '.', ''), '(', ''), ')', ''),
  (SELECT group_concat(m.serial, ' ') FROM placements p JOIN meters m ON m.id = p.meter_id WHERE p.location_id = l.id)) AS text
FROM accounts a JOIN customers c ON c.id = a.customer_id JOIN locations l ON l.id = a.location_id;

CREATE VIRTUAL TABLE account_search USING fts5(text, content = '', contentless_delete = 1, tokenize = 'trigram remove_diacritics 1');
INSERT INTO account_search (rowid, text) SELECT id, text FROM account_text;

CREATE TRIGGER search_new_account AFTER INSERT ON accounts
BEGIN REPLACE INTO account_search (rowid, text) SELECT id, text FROM account_text WHERE id = new.id; END;
CREATE TRIGGER search_changed_account AFTER UPDATE OF number, customer_id, location_id ON accounts
BEGIN REPLACE INTO account_search (rowid, text) SELECT id, text FROM account_text WHERE id = new.id; END;
CREATE TRIGGER search_changed_customer AFTER UPDATE OF name, email, phone ON customers
BEGIN REPLACE INTO account_search (rowid, text) SELECT id, text FROM account_text WHERE customer_id = new.id; END;
CREATE TRIGGER search_changed_location AFTER UPDATE OF address ON locations
BEGIN REPLACE INTO account_search (rowid, text) SELECT id, text FROM account_text WHERE location_id = new.id; END;
CREATE TRIGGER search_new_placement AFTER INSERT ON placements
BEGIN REPLACE INTO account_search (rowid, text) SELECT id, text FROM account_text WHERE location_id = new.location_id; END;
CREATE TRIGGER search_changed_meter AFTER UPDATE OF serial ON meters
BEGIN REPLACE INTO account_search (rowid, text) SELECT id, text FROM account_text WHERE location_id IN (SELECT location_id FROM placements WHERE meter_id = new.id); END;
