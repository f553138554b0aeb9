ALTER TABLE `account_links` ADD `basis` text DEFAULT 'invitation' NOT NULL;--> statement-breakpoint
ALTER TABLE `account_links` ADD `needs_review` integer DEFAULT false NOT NULL;--> statement-breakpoint
-- Until now every holder had used the bill code, and everyone else had been invited. All keep their access.
UPDATE account_links SET basis = 'code' WHERE access = 'holder';
--> statement-breakpoint
UPDATE account_links SET basis = 'first_code'
WHERE rowid IN (SELECT min(rowid) FROM account_links WHERE access = 'holder' GROUP BY account_id)
  AND account_id IN (SELECT id FROM accounts WHERE renter IS NULL);
--> statement-breakpoint
UPDATE account_links SET needs_review = true
WHERE access = 'holder'
  AND account_id IN (SELECT account_id FROM account_links GROUP BY account_id HAVING count(*) > 1);
