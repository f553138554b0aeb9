ALTER TABLE `accounts` ADD `notes` text;--> statement-breakpoint
ALTER TABLE `imports` ADD `fixes` text;--> statement-breakpoint
ALTER TABLE `unmatched_payments` ADD `counts_on` text;