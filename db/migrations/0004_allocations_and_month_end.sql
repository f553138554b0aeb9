CREATE TABLE `set_aside` (
	`account_id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`step` text NOT NULL,
	`date` text NOT NULL,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `upgrade_reviews` (
	`account_id` integer PRIMARY KEY NOT NULL,
	`utility_id` integer NOT NULL,
	`findings` text,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `allocations` (
	`account_id` integer NOT NULL,
	`position` integer NOT NULL,
	`credit_id` integer NOT NULL,
	`charge_id` integer NOT NULL,
	`cents` integer NOT NULL,
	`date` text NOT NULL,
	`after_entry_id` integer NOT NULL,
	PRIMARY KEY(`account_id`, `position`),
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`credit_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`charge_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `closed_months` (
	`utility_id` integer NOT NULL,
	`last_day` text NOT NULL,
	`closed_on` text NOT NULL,
	`closed_by` text NOT NULL,
	PRIMARY KEY(`utility_id`, `last_day`),
	FOREIGN KEY (`utility_id`) REFERENCES `utilities`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `leak_terms` (
	`entry_id` integer PRIMARY KEY NOT NULL,
	`normal_usage` text NOT NULL,
	`percent` integer NOT NULL,
	FOREIGN KEY (`entry_id`) REFERENCES `entries`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
DROP INDEX `one_entry_of_a_kind_per_bill`;--> statement-breakpoint
ALTER TABLE `entries` ADD `true_date` text;--> statement-breakpoint
CREATE INDEX `entries_by_bill` ON `entries` (`bill_id`,`kind`) WHERE bill_id is not null;--> statement-breakpoint
CREATE TABLE `__new_autopay_dates` (
	`id` integer PRIMARY KEY NOT NULL,
	`bill_id` integer,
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
INSERT INTO `__new_autopay_dates`("bill_id", "account_id", "mandate_id", "draft_on", "due_date", "up_to_cents", "is_done") SELECT "bill_id", "account_id", "mandate_id", "draft_on", "due_date", "up_to_cents", "is_done" FROM `autopay_dates` ORDER BY `bill_id`;--> statement-breakpoint
DROP TABLE `autopay_dates`;--> statement-breakpoint
ALTER TABLE `__new_autopay_dates` RENAME TO `autopay_dates`;--> statement-breakpoint
CREATE INDEX `autopay_dates_by_account` ON `autopay_dates` (`account_id`);--> statement-breakpoint
CREATE INDEX `autopay_dates_waiting` ON `autopay_dates` (`draft_on`) WHERE not is_done;--> statement-breakpoint
ALTER TABLE `accounts` ADD `same_day_readings` text;--> statement-breakpoint
ALTER TABLE `bills` ADD `takes_over` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `due_checks` ADD `announced` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `unmatched_payments` ADD `method` text DEFAULT 'check' NOT NULL;--> statement-breakpoint
ALTER TABLE `unmatched_payments` ADD `twin_id` integer REFERENCES entries(id);--> statement-breakpoint
ALTER TABLE `requests` ADD `fee_waits_months` integer;--> statement-breakpoint

-- A bill that autopay has already announced must not be announced again.
UPDATE due_checks SET announced = 1
WHERE bill_id <= (SELECT max(bill_id) FROM autopay_dates WHERE account_id = due_checks.account_id);

CREATE TRIGGER allocations_no_update BEFORE UPDATE ON allocations
BEGIN SELECT RAISE(ABORT, 'allocations is append-only'); END;
CREATE TRIGGER allocations_no_delete BEFORE DELETE ON allocations
BEGIN SELECT RAISE(ABORT, 'allocations is append-only'); END;
CREATE TRIGGER closed_months_no_update BEFORE UPDATE ON closed_months
BEGIN SELECT RAISE(ABORT, 'closed_months is append-only'); END;
CREATE TRIGGER closed_months_no_delete BEFORE DELETE ON closed_months
BEGIN SELECT RAISE(ABORT, 'closed_months is append-only'); END;

CREATE TRIGGER allocations_stay_within_amounts BEFORE INSERT ON allocations
BEGIN
  SELECT CASE
    WHEN credit.cents IS NULL OR charge.cents IS NULL
      THEN RAISE(ABORT, 'an allocation joins a credit and a charge of its own account')
    WHEN used.together + NEW.cents < 0
      THEN RAISE(ABORT, 'an allocation gives back no more than was paid')
    WHEN used.of_credit + NEW.cents > -credit.cents OR used.of_charge + NEW.cents > charge.cents
      THEN RAISE(ABORT, 'an allocation exceeds its credit or its charge')
    WHEN NEW.date <= (SELECT max(last_day) FROM closed_months WHERE utility_id = credit.utility_id)
      THEN RAISE(ABORT, 'that month is closed')
  END
  FROM (
    SELECT total(cents * (credit_id = NEW.credit_id)) AS of_credit,
      total(cents * (charge_id = NEW.charge_id)) AS of_charge,
      total(cents * (credit_id = NEW.credit_id AND charge_id = NEW.charge_id)) AS together
    FROM allocations WHERE account_id = NEW.account_id
  ) used
  LEFT JOIN entries credit ON credit.id = NEW.credit_id AND credit.account_id = NEW.account_id AND credit.cents < 0
  LEFT JOIN entries charge ON charge.id = NEW.charge_id AND charge.account_id = NEW.account_id AND charge.cents > 0;
END;

CREATE TRIGGER entries_stay_out_of_closed_months BEFORE INSERT ON entries
WHEN NEW.date <= (SELECT max(last_day) FROM closed_months WHERE utility_id = NEW.utility_id)
BEGIN SELECT RAISE(ABORT, 'that month is closed'); END;

-- A late fee or a leak credit may be posted again once the last has been taken off in full.
CREATE TRIGGER one_entry_of_a_kind_per_bill BEFORE INSERT ON entries
WHEN NEW.bill_id IS NOT NULL AND EXISTS (
  SELECT 1 FROM entries e WHERE e.bill_id = NEW.bill_id AND e.kind = NEW.kind AND (
    e.kind IN ('bill', 'cancellation')
    OR e.cents + (SELECT total(cents) FROM entries WHERE reverses_id = e.id)
      + (SELECT total(cents) FROM entries WHERE for_id = e.id) <> 0
  )
)
BEGIN SELECT RAISE(ABORT, 'this bill already has such an entry'); END;
