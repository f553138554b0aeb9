import { damaged } from "./workbook";

// The container of an .xls file: a small file system, described in Microsoft's [MS-CFB].

const FIRST_SPECIAL_SECTOR = 0xfffffffa;
const MINI_SECTOR_BYTES = 64;
const MINI_STREAM_BELOW = 4096;
const ENTRY_BYTES = 128;

const numbersIn = (bytes: Buffer) =>
  Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readUInt32LE(at * 4));

/** The sectors that a table links from a first one. A chain that comes back on itself is refused. */
function chain(first: number, next: (sector: number) => number | undefined): number[] {
  const sectors = new Set<number>();
  for (
    let sector: number | undefined = first;
    sector === undefined || sector < FIRST_SPECIAL_SECTOR;
    sector = next(sector)
  ) {
    if (sector === undefined || sectors.has(sector)) throw damaged();
    sectors.add(sector);
  }
  return [...sectors];
}

/** The first of the named streams that the file has. Bytes that end too soon throw a `RangeError`. */
export function streamIn(
  file: Buffer,
  names: string[],
): { name: string; bytes: Buffer } | undefined {
  const shift = file.readUInt16LE(30);
  if (shift !== 9 && shift !== 12) throw damaged();
  const size = 1 << shift;
  const sector = (id: number) => file.subarray((id + 1) * size, (id + 2) * size);

  const tableCount = file.readUInt32LE(44);
  if (tableCount * size > file.length) throw damaged();
  const moreTables =
    tableCount > 109 ? chain(file.readUInt32LE(68), (id) => sector(id).readUInt32LE(size - 4)) : [];
  const tableSectors = [
    file.subarray(76, 512),
    ...moreTables.map((id) => sector(id).subarray(0, -4)),
  ].flatMap(numbersIn);
  const table = numbersIn(Buffer.concat(tableSectors.slice(0, tableCount).map(sector)));
  const read = (first: number) =>
    Buffer.concat(
      chain(first, (id) => (sector(id).length > 0 ? table[id] : undefined)).map(sector),
    );

  const directory = read(file.readUInt32LE(48));
  const entries = Array.from({ length: Math.floor(directory.length / ENTRY_BYTES) }, (_, at) => {
    const entry = directory.subarray(at * ENTRY_BYTES, (at + 1) * ENTRY_BYTES);
    const [name = ""] = entry.toString("utf16le", 0, 64).toLowerCase().split("\0");
    return { name, first: entry.readUInt32LE(116), length: entry.readUInt32LE(120) };
  });
  const [found] = names.flatMap((name) => entries.find((entry) => entry.name === name) ?? []);
  if (!found || !entries[0]) return undefined;
  if (found.length >= MINI_STREAM_BELOW)
    return { name: found.name, bytes: read(found.first).subarray(0, found.length) };

  const [small, smallTable] = [read(entries[0].first), numbersIn(read(file.readUInt32LE(60)))];
  const pieces = chain(found.first, (id) => smallTable[id]).map((id) =>
    small.subarray(id * MINI_SECTOR_BYTES, (id + 1) * MINI_SECTOR_BYTES),
  );
  return { name: found.name, bytes: Buffer.concat(pieces).subarray(0, found.length) };
}
