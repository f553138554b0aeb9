CREATE TABLE `extra_time` (
	`id` integer PRIMARY KEY NOT NULL,
	`account_id` integer NOT NULL,
	`since` text NOT NULL,
	`until` text NOT NULL,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `extra_time_by_account` ON `extra_time` (`account_id`);--> statement-breakpoint
CREATE TABLE `service_faults` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer,
	`service` text NOT NULL,
	`message` text NOT NULL,
	`since` integer NOT NULL,
	`failures` integer NOT NULL,
	`retry_at` integer NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `text_numbers` (
	`customer_id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`number` text NOT NULL,
	`status` text NOT NULL,
	`wording` text NOT NULL,
	`asked_by` text NOT NULL,
	`asked_at` integer NOT NULL,
	`code` text NOT NULL,
	`confirmed_at` integer,
	`stopped_at` integer,
	FOREIGN KEY (`customer_id`) REFERENCES `customers`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `text_numbers_by_number` ON `text_numbers` (`utility_id`,`number`);--> statement-breakpoint
CREATE TABLE `texts_received` (
	`sid` text PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`number` text NOT NULL,
	`body` text NOT NULL,
	`at` integer NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `card_charges` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`mandate_id` integer NOT NULL,
	`key` text NOT NULL,
	`cents` integer NOT NULL,
	`fee_cents` integer NOT NULL,
	`due_date` text NOT NULL,
	`begun_at` integer NOT NULL,
	`status` text NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`mandate_id`) REFERENCES `mandates`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_charge_at_a_time` ON `card_charges` (`account_id`) WHERE status = 'trying';--> statement-breakpoint
CREATE TABLE `card_payment_ids` (
	`entry_id` integer PRIMARY KEY NOT NULL,
	`intent_id` text NOT NULL,
	`returned_cents` integer DEFAULT 0 NOT NULL,
	FOREIGN KEY (`entry_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `card_payment_ids_intentId_unique` ON `card_payment_ids` (`intent_id`);--> statement-breakpoint
CREATE TABLE `prenotes` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`mandate_id` integer NOT NULL,
	`file_id` integer,
	`trace` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`mandate_id`) REFERENCES `mandates`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `bank_files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `prenotes_by_file` ON `prenotes` (`utility_id`,`file_id`);--> statement-breakpoint
DROP INDEX `outbox_due`;--> statement-breakpoint
ALTER TABLE `outbox` ADD `channel` text DEFAULT 'email' NOT NULL;--> statement-breakpoint
ALTER TABLE `outbox` ADD `urgency` integer DEFAULT 2 NOT NULL;--> statement-breakpoint
ALTER TABLE `outbox` ADD `tried_at` integer;--> statement-breakpoint
ALTER TABLE `outbox` ADD `sent_at` integer;--> statement-breakpoint
ALTER TABLE `outbox` ADD `body` text;--> statement-breakpoint
ALTER TABLE `outbox` ADD `segments` integer;--> statement-breakpoint
ALTER TABLE `outbox` ADD `sid` text;--> statement-breakpoint
CREATE INDEX `outbox_sent` ON `outbox` (`channel`,`sent_at`) WHERE sent_at is not null;--> statement-breakpoint
CREATE INDEX `outbox_due` ON `outbox` (`channel`,`urgency`,`next_attempt_at`) WHERE status = 'waiting';--> statement-breakpoint
DROP INDEX `one_reply_per_code`;--> statement-breakpoint
ALTER TABLE `bank_replies` ADD `is_held` integer DEFAULT false NOT NULL;--> statement-breakpoint
CREATE UNIQUE INDEX `one_reply_per_code` ON `bank_replies` (`utility_id`,`trace`,`code`,`cents`,`name`);--> statement-breakpoint
ALTER TABLE `customers` ADD `channels` text;--> statement-breakpoint
ALTER TABLE `checkouts` ADD `fee_cents` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `checkouts` ADD `autopay` text;--> statement-breakpoint
ALTER TABLE `checkouts` ADD `tries` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `checkouts` ADD `tried_at` integer;--> statement-breakpoint
ALTER TABLE `checkouts` ADD `is_unchecked` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `checkouts` ADD `is_unheard` integer DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX `checkouts_by_account` ON `checkouts` (`account_id`);--> statement-breakpoint
ALTER TABLE `mandates` ADD `is_business` integer;--> statement-breakpoint
ALTER TABLE `mandates` ADD `card` text;--> statement-breakpoint
ALTER TABLE `mandates` ADD `prenote_id` integer;--> statement-breakpoint
ALTER TABLE `mandates` ADD `is_refused` integer DEFAULT false NOT NULL;