// A day's reads as bytes. This is a stored format, so it never changes.
//
// The first byte is the power of ten that divides every count. Each read is then two varints: how far its time
// is from an hour after the last, doubled, plus 1 for an estimate; and its count less the last. Both are zigzagged.
import { DAY, HOUR } from "@/lib/core/instants";
import type { IntervalRead } from "@/lib/rules/interval-use";

const zigzag = (signed: number) => (signed < 0 ? -2 * signed - 1 : 2 * signed);
const unzigzag = (whole: number) => (whole % 2 ? -(whole + 1) / 2 : whole / 2);

const MOST_ZEROS = 8;

/** Counts pass 2³², so this divides where it would shift. */
function pushVarint(bytes: number[], whole: number): void {
  for (; whole >= 128; whole = Math.floor(whole / 128)) bytes.push((whole % 128) + 128);
  bytes.push(whole);
}

/** `reads` are in order, and all on the day. */
export function pack(day: number, reads: readonly IntervalRead[]): Buffer {
  let [zeros, divisor] = [MOST_ZEROS, 10 ** MOST_ZEROS];
  for (const { count } of reads) for (; count % divisor !== 0; divisor /= 10) zeros--;
  const bytes = [zeros];
  let [lastAt, lastCount] = [day * DAY - HOUR, 0];
  for (const { at, count, isEstimated } of reads) {
    pushVarint(bytes, 2 * zigzag(at - lastAt - HOUR) + Number(isEstimated));
    pushVarint(bytes, zigzag((count - lastCount) / divisor));
    lastAt = at;
    lastCount = count;
  }
  return Buffer.from(bytes);
}

/** Adds the day's reads to a list, and returns it. */
export function unpack(day: number, bytes: Uint8Array, reads: IntervalRead[] = []): IntervalRead[] {
  const divisor = 10 ** (bytes[0] ?? 0);
  let [place, at, count] = [1, day * DAY - HOUR, 0];
  function varint(): number {
    for (let whole = 0, scale = 1; ; scale *= 128) {
      const byte = bytes[place++] ?? 0;
      whole += (byte % 128) * scale;
      if (byte < 128) return whole;
    }
  }
  while (place < bytes.length) {
    const time = varint();
    at += HOUR + unzigzag(Math.floor(time / 2));
    count += unzigzag(varint()) * divisor;
    reads.push({ at, count, isEstimated: time % 2 === 1 });
  }
  return reads;
}
