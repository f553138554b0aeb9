import { NewerDatabase } from "@/db/migrate";

/** Whether an error is the disk's refusal of a write. The transaction that met it has been undone. */
export function isDiskFull(error: unknown): boolean {
  const { code = "", cause } = (error ?? {}) as NodeJS.ErrnoException;
  return (
    /^(SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE)|ENOSPC|EDQUOT|EFBIG)$/.test(code) ||
    (cause !== undefined && isDiskFull(cause))
  );
}

export const DISK_FULL =
  "The disk is full. What was reported as done is safe. Free some space, then do this again.";

/** A plain account of trouble with the data folder, which is the operator's to mend. */
export function storageFault(error: unknown): string | undefined {
  if (isDiskFull(error)) return DISK_FULL;
  if (error instanceof NewerDatabase) return error.message;
  const { code = "", path } = error as NodeJS.ErrnoException;
  if (/^SQLITE_(NOTADB|CORRUPT)/.test(code))
    return "The database is damaged, or is not a database. Restore it from a backup.";
  if (/^SQLITE_(CANTOPEN|READONLY)/.test(code))
    return "The database cannot be written. Check GALLONAGE_DATA and who owns that folder.";
  if (/^(EACCES|EPERM|EROFS|ENOTDIR|EEXIST|EISDIR|ENOENT)$/.test(code) && path)
    return `${path} cannot be used (${code}). Check the path, and who owns it.`;
  return undefined;
}
