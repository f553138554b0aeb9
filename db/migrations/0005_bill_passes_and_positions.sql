CREATE TABLE `bill_positions` (
	`bill_id` integer PRIMARY KEY NOT NULL,
	`position` text NOT NULL,
	FOREIGN KEY (`bill_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
ALTER TABLE `accounts` ADD `pass_version` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
CREATE TRIGGER bill_positions_no_update BEFORE UPDATE ON bill_positions
BEGIN SELECT RAISE(ABORT, 'bill_positions is append-only'); END;

CREATE TRIGGER bill_positions_no_delete BEFORE DELETE ON bill_positions
BEGIN SELECT RAISE(ABORT, 'bill_positions is append-only'); END;
