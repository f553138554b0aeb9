CREATE TABLE `parallel_bills` (
	`utility_id` integer NOT NULL,
	`number` text NOT NULL,
	`end` text NOT NULL,
	`usage` text NOT NULL,
	`billed_cents` integer NOT NULL,
	`tariff_cents` integer NOT NULL,
	`working` text NOT NULL,
	PRIMARY KEY(`utility_id`, `number`, `end`),
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `outbox` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`recipient` text NOT NULL,
	`topic` text NOT NULL,
	`status` text DEFAULT 'waiting' NOT NULL,
	`queued_on` text NOT NULL,
	`attempts` integer DEFAULT 0 NOT NULL,
	`next_attempt_at` integer NOT NULL,
	`error` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `outbox_due` ON `outbox` (`status`,`next_attempt_at`);--> statement-breakpoint
CREATE INDEX `outbox_by_utility` ON `outbox` (`utility_id`,`status`);--> statement-breakpoint
CREATE TABLE `water_supply` (
	`utility_id` integer NOT NULL,
	`month` text NOT NULL,
	`pumped` text NOT NULL,
	`bought` text NOT NULL,
	PRIMARY KEY(`utility_id`, `month`),
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
