CREATE TABLE `interval_days` (
	`day` integer NOT NULL,
	`meter_id` integer NOT NULL,
	`reads` blob NOT NULL,
	PRIMARY KEY(`day`, `meter_id`),
	FOREIGN KEY (`meter_id`) REFERENCES `meters`(`id`) ON UPDATE no action ON DELETE no action
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `interval_meters` (
	`meter_id` integer PRIMARY KEY NOT NULL,
	`first_at` integer NOT NULL,
	`last_at` integer NOT NULL,
	FOREIGN KEY (`meter_id`) REFERENCES `meters`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `interval_progress` (
	`utility_id` integer PRIMARY KEY NOT NULL,
	`thinned_through` integer,
	`fetched_on` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `leak_alerts` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`meter_id` integer NOT NULL,
	`kind` text NOT NULL,
	`starts_at` integer NOT NULL,
	`stopped_at` integer,
	`is_explained` integer DEFAULT false NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`meter_id`) REFERENCES `meters`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `leak_alerts_by_account` ON `leak_alerts` (`account_id`);--> statement-breakpoint
CREATE INDEX `leak_alerts_open` ON `leak_alerts` (`utility_id`,`stopped_at`);--> statement-breakpoint
CREATE TABLE `leaks` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`meter_id` integer NOT NULL,
	`kind` text NOT NULL,
	`starts_at` integer NOT NULL,
	`ends_at` integer NOT NULL,
	`gallons` real NOT NULL,
	`rate` real NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`meter_id`) REFERENCES `meters`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `leaks_by_meter` ON `leaks` (`meter_id`,`ends_at`);--> statement-breakpoint
CREATE INDEX `leaks_by_end` ON `leaks` (`utility_id`,`ends_at`);--> statement-breakpoint
CREATE TABLE `taken_reads` (
	`meter_id` integer NOT NULL,
	`at` integer NOT NULL,
	`placement_id` integer NOT NULL,
	`date` text NOT NULL,
	`reading` text NOT NULL,
	`disputed_by` text,
	PRIMARY KEY(`meter_id`, `at`),
	FOREIGN KEY (`meter_id`) REFERENCES `meters`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`placement_id`) REFERENCES `placements`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `taken_reads_disputed` ON `taken_reads` (`placement_id`) WHERE disputed_by is not null;--> statement-breakpoint
CREATE TABLE `use_watches` (
	`account_id` integer PRIMARY KEY NOT NULL,
	`normal_flow` real,
	`away_from` text,
	`away_to` text,
	`bill_limit_cents` integer,
	`told_away_from` text,
	`told_bill_from` text,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
ALTER TABLE `imports` ADD `is_automatic` integer DEFAULT false NOT NULL;