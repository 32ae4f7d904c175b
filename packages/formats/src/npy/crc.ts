import { viewOf } from '../bytes/source.js';

let tables: Int32Array | undefined;

/** Entry 256·k + b is the remainder of the byte b followed by k zero bytes. */
function makeTables(): Int32Array {
  const table = new Int32Array(4 * 256);
  for (let k = 0; k < table.length; k++) {
    let remainder = k < 256 ? k : table[k - 256];
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    table[k] = remainder;
  }
  return table;
}

/** Continues zip's CRC-32 over more bytes. The checksum of nothing is 0. */
export function crc32(bytes: Uint8Array, previous: number): number {
  const table = (tables ??= makeTables());
  const view = viewOf(bytes);
  let crc = ~previous;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
