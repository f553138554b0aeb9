/** A fault in the program or its data. It is not a `Refusal`, so it is logged and answers 500. */
export class BrokenInvariant extends Error {
  override readonly name = "BrokenInvariant";
}

/** For a value that cannot be missing, though its type allows it. */
export function mustExist<T>(value: T | undefined | null): T {
  if (value === undefined || value === null)
    throw new BrokenInvariant("A value that must exist is missing.");
  return value;
}
