CREATE TABLE `accounts` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`number` text NOT NULL,
	`customer_id` integer NOT NULL,
	`location_id` integer NOT NULL,
	`class` text NOT NULL,
	`services` text,
	`supplemental_size` text,
	`bill_code` text NOT NULL,
	`opened_on` text NOT NULL,
	`is_new_service` integer DEFAULT false NOT NULL,
	`closed_on` text,
	`is_pending` integer DEFAULT false NOT NULL,
	`pauses` text DEFAULT '[]' NOT NULL,
	`renter` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`customer_id`) REFERENCES `customers`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`location_id`) REFERENCES `locations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `accounts_by_number` ON `accounts` (`utility_id`,`number`);--> statement-breakpoint
CREATE INDEX `accounts_by_utility` ON `accounts` (`utility_id`);--> statement-breakpoint
CREATE INDEX `accounts_by_location` ON `accounts` (`location_id`);--> statement-breakpoint
CREATE INDEX `accounts_by_customer` ON `accounts` (`customer_id`);--> statement-breakpoint
CREATE TABLE `customers` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`name` text NOT NULL,
	`email` text,
	`phone` text,
	`mailing_address` text,
	`language` text DEFAULT 'en' NOT NULL,
	`paperless` integer DEFAULT false NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `locations` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`address` text NOT NULL,
	`attributes` text NOT NULL,
	`route_id` integer,
	`sequence` integer,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`route_id`) REFERENCES `routes`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `locations_by_route` ON `locations` (`route_id`,`sequence`);--> statement-breakpoint
CREATE TABLE `routes` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`name` text NOT NULL,
	`reading_day` integer,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `routes_by_name` ON `routes` (`utility_id`,`name`);--> statement-breakpoint
CREATE TABLE `account_links` (
	`user_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	PRIMARY KEY(`user_id`, `account_id`),
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `links_by_account` ON `account_links` (`account_id`);--> statement-breakpoint
CREATE TABLE `rate_limits` (
	`key` text PRIMARY KEY NOT NULL,
	`points` integer DEFAULT 0 NOT NULL,
	`expire` integer
);
--> statement-breakpoint
CREATE TABLE `staff_access` (
	`user_id` integer NOT NULL,
	`utility_id` integer NOT NULL,
	`role` text NOT NULL,
	PRIMARY KEY(`user_id`, `utility_id`),
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `users` (
	`id` integer PRIMARY KEY NOT NULL,
	`email` text NOT NULL,
	`name` text NOT NULL,
	`password_hash` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `users_email_unique` ON `users` (`email`);--> statement-breakpoint
CREATE TABLE `bill_lines` (
	`bill_id` integer NOT NULL,
	`position` integer NOT NULL,
	`terms_id` integer NOT NULL,
	`quantity` text NOT NULL,
	`cents` integer NOT NULL,
	PRIMARY KEY(`bill_id`, `position`),
	FOREIGN KEY (`bill_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`terms_id`) REFERENCES `line_terms`(`id`) ON UPDATE no action ON DELETE no action
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `bill_runs` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`kind` text NOT NULL,
	`issue_date` text NOT NULL,
	`mailed_on` text,
	`watched_through` integer DEFAULT 0 NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `bill_runs_by_utility` ON `bill_runs` (`utility_id`);--> statement-breakpoint
CREATE TABLE `bills` (
	`id` integer PRIMARY KEY NOT NULL,
	`account_id` integer NOT NULL,
	`run_id` integer NOT NULL,
	`tariff_id` integer NOT NULL,
	`start` text NOT NULL,
	`end` text NOT NULL,
	`usage` text NOT NULL,
	`basis` text NOT NULL,
	`prorated` integer DEFAULT false NOT NULL,
	`cents` integer NOT NULL,
	`issue_date` text NOT NULL,
	`due_date` text NOT NULL,
	`replaces_id` integer,
	`reason` text,
	`facts` text NOT NULL,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`run_id`) REFERENCES `bill_runs`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`tariff_id`) REFERENCES `tariffs`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`replaces_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `bills_by_account` ON `bills` (`account_id`,`end`,`start`,`usage`,`basis`,`prorated`);--> statement-breakpoint
CREATE INDEX `bills_by_run` ON `bills` (`run_id`);--> statement-breakpoint
CREATE TABLE `cancellations` (
	`bill_id` integer PRIMARY KEY NOT NULL,
	`date` text NOT NULL,
	`reason` text,
	FOREIGN KEY (`bill_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `line_terms` (
	`id` integer PRIMARY KEY NOT NULL,
	`charge` text NOT NULL,
	`kind` text NOT NULL,
	`role` text NOT NULL,
	`service` text,
	`label` text,
	`term` text NOT NULL,
	`section` text NOT NULL,
	`version` text NOT NULL,
	`price` text NOT NULL,
	`per` text NOT NULL,
	`days` integer,
	`of_days` integer,
	`tier` integer,
	`above` text,
	`up_to` text
);
--> statement-breakpoint
CREATE TABLE `preview_rows` (
	`account_id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`bills` integer NOT NULL,
	`usage` text NOT NULL,
	`cents` integer NOT NULL,
	`held` integer DEFAULT false NOT NULL,
	`exception` text,
	`message` text,
	`exception_date` text,
	`exception_usage` text,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `preview_rows_by_utility` ON `preview_rows` (`utility_id`,`held`,`exception`);--> statement-breakpoint
CREATE TABLE `winter_overrides` (
	`account_id` integer NOT NULL,
	`year` integer NOT NULL,
	`usage` text NOT NULL,
	`reason` text NOT NULL,
	PRIMARY KEY(`account_id`, `year`),
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `bill_receipts` (
	`bill_id` integer PRIMARY KEY NOT NULL,
	`received_on` text NOT NULL,
	FOREIGN KEY (`bill_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `cold_spells` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`starts_on` text NOT NULL,
	`ends_on` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `daily_runs` (
	`utility_id` integer NOT NULL,
	`date` text NOT NULL,
	PRIMARY KEY(`utility_id`, `date`),
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `due_checks` (
	`bill_id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`after` text NOT NULL,
	`reopened_on` text,
	`reminded` integer DEFAULT false NOT NULL,
	`extended_by` text,
	FOREIGN KEY (`bill_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `due_checks_by_day` ON `due_checks` (`utility_id`,`after`);--> statement-breakpoint
CREATE TABLE `notices` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`printed` text,
	`mailed_on` text,
	`closed_on` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_notice_at_a_time` ON `notices` (`utility_id`,`account_id`) WHERE closed_on is null;--> statement-breakpoint
CREATE TABLE `plans` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`agreed_on` text NOT NULL,
	`through_entry_id` integer NOT NULL,
	`instalments` text NOT NULL,
	`status` text NOT NULL,
	`ended_on` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `plans_by_account` ON `plans` (`account_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `one_plan_at_a_time` ON `plans` (`utility_id`,`account_id`) WHERE status = 'kept';--> statement-breakpoint
CREATE TABLE `shutoffs` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`ground` text NOT NULL,
	`off_on` text NOT NULL,
	`decided_by` text NOT NULL,
	`ready_at` integer,
	`ends_at` integer,
	`ended_on` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_shutoff_at_a_time` ON `shutoffs` (`utility_id`,`account_id`) WHERE ended_on is null;--> statement-breakpoint
CREATE TABLE `imports` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`kind` text NOT NULL,
	`file_name` text NOT NULL,
	`stored_as` text NOT NULL,
	`uploaded_on` text NOT NULL,
	`approved` integer DEFAULT false NOT NULL,
	`glimpse` text,
	`layout` text,
	`mapping` text,
	`outcome` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `imports_by_utility` ON `imports` (`utility_id`);--> statement-breakpoint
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
CREATE TABLE `saved_mappings` (
	`utility_id` integer NOT NULL,
	`kind` text NOT NULL,
	`shape` text NOT NULL,
	`layout` text,
	`mapping` text NOT NULL,
	PRIMARY KEY(`utility_id`, `kind`, `shape`),
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `audit` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer,
	`at` integer NOT NULL,
	`actor` text NOT NULL,
	`action` text NOT NULL,
	`detail` text,
	`is_routine` integer DEFAULT false NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `audit_by_utility` ON `audit` (`utility_id`);--> statement-breakpoint
CREATE TABLE `demo` (
	`seeded_on` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `jobs` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`kind` text NOT NULL,
	`subject_id` integer NOT NULL,
	`actor` text NOT NULL,
	`status` text DEFAULT 'waiting' NOT NULL,
	`done` integer DEFAULT 0 NOT NULL,
	`total` integer DEFAULT 0 NOT NULL,
	`error` text,
	`created_at` integer NOT NULL,
	`heartbeat_at` integer,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `jobs_by_status` ON `jobs` (`status`);--> statement-breakpoint
CREATE INDEX `jobs_by_subject` ON `jobs` (`utility_id`,`kind`,`subject_id`);--> statement-breakpoint
CREATE TABLE `deposit_rates` (
	`utility_id` integer NOT NULL,
	`year` integer NOT NULL,
	`percent` text NOT NULL,
	PRIMARY KEY(`utility_id`, `year`),
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `entries` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`date` text NOT NULL,
	`counts_on` text,
	`kind` text NOT NULL,
	`cents` integer NOT NULL,
	`bill_id` integer,
	`reverses_id` integer,
	`for_id` integer,
	`reason` text,
	`fee` text,
	`method` text,
	`reference` text,
	`key` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`bill_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`reverses_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`for_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `entries_by_account` ON `entries` (`account_id`,`id`,`cents`);--> statement-breakpoint
CREATE INDEX `entries_by_date` ON `entries` (`utility_id`,`date`);--> statement-breakpoint
CREATE INDEX `entries_by_subject` ON `entries` (`for_id`) WHERE for_id is not null;--> statement-breakpoint
CREATE INDEX `entries_penalties` ON `entries` (`account_id`,`date`) WHERE kind in ('late_fee', 'late_interest');--> statement-breakpoint
CREATE INDEX `entries_held` ON `entries` (`utility_id`) WHERE fee ->> 'kind' in ('deposit', 'membership');--> statement-breakpoint
CREATE UNIQUE INDEX `one_entry_per_key` ON `entries` (`utility_id`,`key`) WHERE key is not null;--> statement-breakpoint
CREATE UNIQUE INDEX `one_reversal_per_entry` ON `entries` (`reverses_id`) WHERE reverses_id is not null;--> statement-breakpoint
CREATE UNIQUE INDEX `one_entry_of_a_kind_per_bill` ON `entries` (`bill_id`,`kind`) WHERE bill_id is not null;--> statement-breakpoint
CREATE TABLE `postings` (
	`entry_id` integer NOT NULL,
	`book` text NOT NULL,
	`cents` integer NOT NULL,
	PRIMARY KEY(`entry_id`, `book`),
	FOREIGN KEY (`entry_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action
) WITHOUT ROWID;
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
CREATE TABLE `meters` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`serial` text,
	`size` text NOT NULL,
	`dials` integer,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `meters_by_serial` ON `meters` (`utility_id`,`serial`);--> statement-breakpoint
CREATE TABLE `past_use` (
	`account_id` integer NOT NULL,
	`start` text NOT NULL,
	`end` text NOT NULL,
	`usage` text NOT NULL,
	PRIMARY KEY(`account_id`, `end`),
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `placements` (
	`id` integer PRIMARY KEY NOT NULL,
	`meter_id` integer NOT NULL,
	`location_id` integer NOT NULL,
	`multiplier` text NOT NULL,
	`set_on` text NOT NULL,
	`first_reading` text NOT NULL,
	`removed_on` text,
	`last_reading` text,
	FOREIGN KEY (`meter_id`) REFERENCES `meters`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`location_id`) REFERENCES `locations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `placements_by_location` ON `placements` (`location_id`);--> statement-breakpoint
CREATE INDEX `placements_by_meter` ON `placements` (`meter_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `one_place_per_meter` ON `placements` (`meter_id`) WHERE removed_on is null;--> statement-breakpoint
CREATE TABLE `reads` (
	`placement_id` integer NOT NULL,
	`date` text NOT NULL,
	`reading` text NOT NULL,
	`disregarded` integer DEFAULT false NOT NULL,
	PRIMARY KEY(`placement_id`, `date`),
	FOREIGN KEY (`placement_id`) REFERENCES `placements`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `rulings` (
	`account_id` integer NOT NULL,
	`date` text NOT NULL,
	`kind` text NOT NULL,
	`usage` text NOT NULL,
	`reason` text,
	PRIMARY KEY(`account_id`, `date`, `kind`),
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `water_supply` (
	`utility_id` integer NOT NULL,
	`month` text NOT NULL,
	`pumped` text NOT NULL,
	`bought` text NOT NULL,
	PRIMARY KEY(`utility_id`, `month`),
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `aliases` (
	`utility_id` integer NOT NULL,
	`number` text NOT NULL,
	`account_id` integer NOT NULL,
	PRIMARY KEY(`utility_id`, `number`),
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `autopay_dates` (
	`bill_id` integer PRIMARY KEY NOT NULL,
	`account_id` integer NOT NULL,
	`mandate_id` integer NOT NULL,
	`draft_on` text NOT NULL,
	`due_date` text NOT NULL,
	`up_to_cents` integer NOT NULL,
	`is_done` integer DEFAULT false NOT NULL,
	FOREIGN KEY (`bill_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`mandate_id`) REFERENCES `mandates`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `autopay_dates_by_account` ON `autopay_dates` (`account_id`);--> statement-breakpoint
CREATE INDEX `autopay_dates_waiting` ON `autopay_dates` (`draft_on`) WHERE not is_done;--> statement-breakpoint
CREATE TABLE `bank_files` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`created_on` text NOT NULL,
	`effective_on` text NOT NULL,
	`drafts` integer NOT NULL,
	`cents` integer NOT NULL,
	`sealed_content` text NOT NULL,
	`sent_on` text,
	`settled_on` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `bank_replies` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`received_on` text NOT NULL,
	`trace` text NOT NULL,
	`code` text NOT NULL,
	`name` text NOT NULL,
	`cents` integer NOT NULL,
	`account_id` integer,
	`outcome` text NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_reply_per_code` ON `bank_replies` (`utility_id`,`trace`,`code`,`cents`);--> statement-breakpoint
CREATE TABLE `checkouts` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`key` text NOT NULL,
	`cents` integer NOT NULL,
	`session_id` text,
	`status` text NOT NULL,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `checkouts_key_unique` ON `checkouts` (`key`);--> statement-breakpoint
CREATE UNIQUE INDEX `checkouts_sessionId_unique` ON `checkouts` (`session_id`);--> statement-breakpoint
CREATE INDEX `checkouts_by_status` ON `checkouts` (`utility_id`,`status`);--> statement-breakpoint
CREATE TABLE `drafts` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`mandate_id` integer NOT NULL,
	`entry_id` integer NOT NULL,
	`file_id` integer,
	`trace` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`mandate_id`) REFERENCES `mandates`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`entry_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`file_id`) REFERENCES `bank_files`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `drafts_entryId_unique` ON `drafts` (`entry_id`);--> statement-breakpoint
CREATE INDEX `drafts_by_file` ON `drafts` (`utility_id`,`file_id`);--> statement-breakpoint
CREATE INDEX `drafts_by_trace` ON `drafts` (`trace`);--> statement-breakpoint
CREATE TABLE `mandates` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`kind` text NOT NULL,
	`channel` text NOT NULL,
	`holder` text NOT NULL,
	`routing` text NOT NULL,
	`sealed_number` text NOT NULL,
	`last_four` text NOT NULL,
	`type` text NOT NULL,
	`wording` text NOT NULL,
	`given_by` text NOT NULL,
	`given_at` integer NOT NULL,
	`given_on` text NOT NULL,
	`ended_on` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_autopay_per_account` ON `mandates` (`utility_id`,`account_id`) WHERE kind = 'autopay' and ended_on is null;--> statement-breakpoint
CREATE TABLE `unmatched_payments` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`key` text NOT NULL,
	`number` text NOT NULL,
	`name` text,
	`date` text NOT NULL,
	`cents` integer NOT NULL,
	`reference` text,
	`status` text NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_unmatched_per_key` ON `unmatched_payments` (`utility_id`,`key`);--> statement-breakpoint
CREATE TABLE `applications` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`token` text NOT NULL,
	`reference` text NOT NULL,
	`status` text NOT NULL,
	`since` text NOT NULL,
	`request` text NOT NULL,
	`quote` text NOT NULL,
	`name` text NOT NULL,
	`email` text NOT NULL,
	`phone` text NOT NULL,
	`service_address` text NOT NULL,
	`address_key` text NOT NULL,
	`mailing_address` text,
	`owner` text,
	`wanted_on` text,
	`language` text NOT NULL,
	`submitted_on` text,
	`inspected_on` text,
	`expected_on` text,
	`account_id` integer,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `applications_token_unique` ON `applications` (`token`);--> statement-breakpoint
CREATE UNIQUE INDEX `applications_by_reference` ON `applications` (`utility_id`,`reference`);--> statement-breakpoint
CREATE INDEX `applications_by_status` ON `applications` (`utility_id`,`status`);--> statement-breakpoint
CREATE INDEX `applications_by_account` ON `applications` (`account_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `one_open_application_per_address` ON `applications` (`utility_id`,`address_key`) WHERE status in ('submitted', 'questioned', 'approved', 'paid');--> statement-breakpoint
CREATE TABLE `documents` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`application_id` integer,
	`account_id` integer,
	`request_id` integer,
	`kind` text NOT NULL,
	`name` text NOT NULL,
	`type` text NOT NULL,
	`added_on` text NOT NULL,
	`content` blob NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`request_id`) REFERENCES `requests`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `documents_by_application` ON `documents` (`application_id`);--> statement-breakpoint
CREATE INDEX `documents_by_request` ON `documents` (`request_id`);--> statement-breakpoint
CREATE TABLE `events` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`application_id` integer,
	`account_id` integer,
	`request_id` integer,
	`date` text NOT NULL,
	`kind` text NOT NULL,
	`facts` text NOT NULL,
	`note` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`request_id`) REFERENCES `requests`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `events_by_application` ON `events` (`application_id`);--> statement-breakpoint
CREATE INDEX `events_by_account` ON `events` (`account_id`);--> statement-breakpoint
CREATE TABLE `requests` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	`kind` text NOT NULL,
	`key` text NOT NULL,
	`details` text NOT NULL,
	`made_on` text NOT NULL,
	`made_by` text NOT NULL,
	`status` text NOT NULL,
	`closed_on` text,
	`result` text,
	`until` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_request_per_key` ON `requests` (`account_id`,`key`);--> statement-breakpoint
CREATE INDEX `requests_by_status` ON `requests` (`utility_id`,`status`);--> statement-breakpoint
CREATE TABLE `tariff_drafts` (
	`utility_id` integer PRIMARY KEY NOT NULL,
	`revision` text NOT NULL,
	`content` text NOT NULL,
	`working` text,
	`ends_on` text,
	`impact` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `tariffs` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`source` text NOT NULL,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `tariffs_by_utility` ON `tariffs` (`utility_id`);--> statement-breakpoint
CREATE TABLE `utilities` (
	`id` integer PRIMARY KEY NOT NULL,
	`slug` text NOT NULL,
	`settings` text DEFAULT '{}' NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `utilities_slug_unique` ON `utilities` (`slug`);--> statement-breakpoint
CREATE TABLE `advisories` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`key` text NOT NULL,
	`kind` text NOT NULL,
	`service` text NOT NULL,
	`cause` text NOT NULL,
	`details` text,
	`streets` text NOT NULL,
	`accounts` integer NOT NULL,
	`is_major` integer DEFAULT false NOT NULL,
	`starts_at` integer NOT NULL,
	`expected_at` integer,
	`ends_at` integer,
	`remedy` text,
	`reported_on` text,
	`withdrawn_on` text,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_advisory_per_key` ON `advisories` (`utility_id`,`key`);--> statement-breakpoint
CREATE TABLE `advisory_accounts` (
	`advisory_id` integer NOT NULL,
	`account_id` integer NOT NULL,
	PRIMARY KEY(`advisory_id`, `account_id`),
	FOREIGN KEY (`advisory_id`) REFERENCES `advisories`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `outage_credits` (
	`account_id` integer NOT NULL,
	`bill_id` integer NOT NULL,
	`credits` text NOT NULL,
	PRIMARY KEY(`account_id`, `bill_id`),
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`bill_id`) REFERENCES `bills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `rationings` (
	`id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`rule` text NOT NULL,
	`declared_on` text NOT NULL,
	`starts_on` text NOT NULL,
	`ends_on` text NOT NULL,
	`emergency` text,
	`lifted_on` text,
	`notice_method` text,
	`notice_at` integer,
	`called_on` text,
	`copied_on` text,
	`reported_on` text DEFAULT '[]' NOT NULL,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `rationings_by_utility` ON `rationings` (`utility_id`);--> statement-breakpoint
CREATE TABLE `violations` (
	`id` integer PRIMARY KEY NOT NULL,
	`account_id` integer NOT NULL,
	`rationing_id` integer NOT NULL,
	`key` text NOT NULL,
	`seen_at` integer NOT NULL,
	`penalty` text NOT NULL,
	`noticed_on` text NOT NULL,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`rationing_id`) REFERENCES `rationings`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `one_violation_per_key` ON `violations` (`account_id`,`key`);