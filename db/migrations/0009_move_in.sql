ALTER TABLE `accounts` ADD `notes` text;--> statement-breakpoint
ALTER TABLE `imports` ADD `fixes` text;--> statement-breakpoint
ALTER TABLE `unmatched_payments` ADD `counts_on` text;--> statement-breakpoint
-- An import indexes its accounts a batch at a time, since the index is written out after each statement.
DROP TRIGGER search_new_account;
CREATE TRIGGER search_new_account AFTER INSERT ON accounts
WHEN NOT EXISTS (SELECT 1 FROM installation WHERE name = 'indexingLater')
BEGIN REPLACE INTO account_search (rowid, text) SELECT id, text FROM account_text WHERE id = new.id; END;
