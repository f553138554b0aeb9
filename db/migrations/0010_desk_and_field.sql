CREATE TABLE `account_notes` (
	`id` integer PRIMARY KEY NOT NULL,
	`account_id` integer NOT NULL,
	`text` text NOT NULL,
	`added_on` text NOT NULL,
	`added_by` text NOT NULL,
	`is_pinned` integer DEFAULT false NOT NULL,
	`is_for_reader` integer DEFAULT false NOT NULL,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `account_notes_by_account` ON `account_notes` (`account_id`);--> statement-breakpoint
CREATE TABLE `bill_messages` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`route_id` integer,
	`text` text NOT NULL,
	`first_day` text NOT NULL,
	`last_day` text NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`route_id`) REFERENCES `routes`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `bill_messages_by_day` ON `bill_messages` (`utility_id`,`last_day`);--> statement-breakpoint
CREATE TABLE `batch_lines` (
	`entry_id` integer PRIMARY KEY NOT NULL,
	`batch_id` integer NOT NULL,
	FOREIGN KEY (`entry_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`batch_id`) REFERENCES `payment_batches`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `batch_lines_by_batch` ON `batch_lines` (`batch_id`);--> statement-breakpoint
CREATE TABLE `drawer_counts` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`date` text NOT NULL,
	`counted_by` text NOT NULL,
	`start_cents` integer NOT NULL,
	`taken_cents` integer NOT NULL,
	`counted_cents` integer NOT NULL,
	`note` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `drawer_counts_by_day` ON `drawer_counts` (`utility_id`,`date`);--> statement-breakpoint
CREATE TABLE `payment_batches` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`received_on` text NOT NULL,
	`opened_by` text NOT NULL,
	`tape_cents` integer,
	`closed_at` integer,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `payment_batches_by_utility` ON `payment_batches` (`utility_id`);--> statement-breakpoint
CREATE TABLE `work_orders` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`kind` text NOT NULL,
	`cause` text NOT NULL,
	`account_id` integer,
	`place` text,
	`source_id` integer,
	`doubted_on` text,
	`instructions` text,
	`due_on` text NOT NULL,
	`made_on` text NOT NULL,
	`made_by` text NOT NULL,
	`status` text NOT NULL,
	`closed_on` text,
	`closed_at` integer,
	`closed_by` text,
	`outcome` text,
	`note` text,
	`needs_answer` integer DEFAULT false NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `work_orders_by_status` ON `work_orders` (`utility_id`,`status`,`closed_on`);--> statement-breakpoint
CREATE INDEX `work_orders_by_account` ON `work_orders` (`account_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `one_open_order_of_a_kind` ON `work_orders` (`account_id`,`kind`,`cause`) WHERE status = 'open' and cause in ('nonpayment', 'reconnection', 'exception');--> statement-breakpoint
ALTER TABLE `documents` ADD `work_order_id` integer REFERENCES work_orders(id);--> statement-breakpoint
CREATE INDEX `documents_by_work_order` ON `documents` (`work_order_id`);--> statement-breakpoint
INSERT INTO account_notes (account_id, text, added_on, added_by, is_pinned)
SELECT id, notes, date('now'), 'the office', 1 FROM accounts WHERE notes IS NOT NULL;--> statement-breakpoint
ALTER TABLE `accounts` DROP COLUMN `notes`;--> statement-breakpoint
-- Service that is already due to be restored goes on the field's list.
INSERT INTO work_orders (utility_id, kind, cause, account_id, due_on, made_on, made_by, status)
SELECT s.utility_id, 'turn_on', 'reconnection', s.account_id, s.off_on, s.off_on, 'the office', 'open'
FROM shutoffs s JOIN accounts a ON a.id = s.account_id
WHERE s.ended_on IS NULL AND s.ready_at IS NOT NULL AND a.closed_on IS NULL;--> statement-breakpoint
-- A number is found without its punctuation. lib/records/accounts/exact.ts must spell the same expression.
CREATE INDEX accounts_by_bare_number ON accounts (utility_id, ltrim(upper(replace(replace(replace(replace(number, '-', ''), '.', ''), ' ', ''), '/', '')), '0'));--> statement-breakpoint
CREATE INDEX meters_by_bare_serial ON meters (utility_id, ltrim(upper(replace(replace(replace(replace(serial, '-', ''), '.', ''), ' ', ''), '/', '')), '0'));
