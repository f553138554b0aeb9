CREATE INDEX `notices_by_account` ON `notices` (`account_id`);--> statement-breakpoint
CREATE INDEX `shutoffs_by_account` ON `shutoffs` (`account_id`);--> statement-breakpoint
CREATE INDEX `mandates_by_account` ON `mandates` (`account_id`);