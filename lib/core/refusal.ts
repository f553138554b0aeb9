/** An expected "no". Its message is written for the person who asked, and names the cause. */
export class Refusal extends Error {
  /** The form field or file column at fault, if it is one. */
  readonly field?: string;

  constructor(message: string, field?: string) {
    super(message);
    this.field = field;
  }
}

/** No such record, or one that belongs to someone else. The two are never told apart. */
export class NotFound extends Refusal {
  constructor(message = "That record was not found.") {
    super(message);
  }
}

/** For a record that a person asked for by its id or name. Without it, they get a 404. */
export function orNotFound<T>(record: T | undefined | null): T {
  if (record === undefined || record === null) throw new NotFound();
  return record;
}

/** Several refusals at once, so that a long form is corrected in one go. */
export class Refusals extends Refusal {
  readonly all: Refusal[];

  constructor(all: Refusal[]) {
    super(all.map(({ message }) => message).join("\n"));
    this.all = all;
  }
}

/**
 * Not a "no" but an "are you sure?". Nothing is saved, and the form shows the message. Sent again
 * with `answer` as its `confirmed` field, the same request goes ahead.
 */
export class ConfirmationNeeded extends Refusal {
  readonly answer: string;

  constructor(message: string, answer: string) {
    super(message);
    this.answer = answer;
  }
}
