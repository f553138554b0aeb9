ALTER TABLE `accounts` ADD `service_changes` text;--> statement-breakpoint
ALTER TABLE `line_terms` ADD `meter_use` text;--> statement-breakpoint
ALTER TABLE `line_terms` ADD `bound` text;--> statement-breakpoint
ALTER TABLE `preview_rows` ADD `by_service` text;--> statement-breakpoint
ALTER TABLE `leak_terms` ADD `meter_use` text;--> statement-breakpoint
ALTER TABLE `placements` ADD `position` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `placements` ADD `use` text DEFAULT 'main' NOT NULL;--> statement-breakpoint
ALTER TABLE `rulings` ADD `by_position` text;