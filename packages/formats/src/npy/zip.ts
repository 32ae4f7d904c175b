// Members are streamed from where they lie, and their checksums verified. The zip libraries need
// the whole archive in one buffer, which ends at 4 GiB, and fflate skips the checksums.
import { inflate } from '../bytes/inflate.js';
import { Reader } from '../bytes/reader.js';
import { viewOf, type Source } from '../bytes/source.js';
import { FormatError } from '../errors.js';
import { checkLimit, limits } from '../limits.js';
import { crc32 } from './crc.js';

export interface Member {
  readonly name: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const SIGNATURE = {
  member: 0x04034b50,
  entry: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const [STORED, DEFLATED] = [0, 8];

function damaged(): FormatError {
  return new FormatError('the zip archive is damaged or cut short');
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

async function takeRecord(reader: Reader, length: number, signature: number): Promise<DataView> {
  const record = viewOf(await reader.take(length));
  if (record.getUint32(0, true) !== signature) throw damaged();
  return record;
}

/** The directory is found from a record at the end, which a comment of up to 64 KiB may follow. */
async function findDirectory(source: Source): Promise<{ count: number; start: number }> {
  const length = Math.min(source.size, LOCATOR_BYTES + END_BYTES + 0xffff);
  const tail = viewOf(await Reader.of(source, source.size - length).take(length));
  let end = length - END_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURE.end) end--;
  if (end < 0) throw damaged();
  const locator = end - LOCATOR_BYTES;
  if (locator < 0 || tail.getUint32(locator, true) !== SIGNATURE.locator64) {
    return { count: tail.getUint16(end + 10, true), start: tail.getUint32(end + 16, true) };
  }
  const end64 = await takeRecord(Reader.of(source, uint64(tail, locator + 8)), 56, SIGNATURE.end64);
  return { count: uint64(end64, 32), start: uint64(end64, 48) };
}

/** Replaces each field that is all ones by the next 64-bit value in the Zip64 extra field. */
function widen(fields: readonly number[], extra: DataView): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1) {
    at += 4 + extra.getUint16(at + 2, true);
  }
  return fields.map((field) => {
    if (field !== 0xffffffff) return field;
    at += 8;
    if (at + 4 > extra.byteLength) throw damaged();
    return uint64(extra, at - 4);
  });
}

export async function listMembers(source: Source): Promise<Member[]> {
  const { count, start } = await findDirectory(source);
  checkLimit(count, limits.variables, 'variables');
  const reader = Reader.of(source, start);
  const members = [];
  while (members.length < count) {
    const entry = await takeRecord(reader, 46, SIGNATURE.entry);
    const name = await reader.take(entry.getUint16(28, true));
    const extra = await reader.take(entry.getUint16(30, true));
    await reader.take(entry.getUint16(32, true));
    const narrow = [24, 20, 42].map((at) => entry.getUint32(at, true));
    const [size, packedSize, offset] = widen(narrow, viewOf(extra));
    members.push({
      name: new TextDecoder().decode(name),
      encrypted: (entry.getUint16(8, true) & 1) === 1,
      method: entry.getUint16(10, true),
      checksum: entry.getUint32(16, true),
      size,
      packedSize,
      offset,
    });
  }
  return members;
}

async function* verified(stored: Reader, { checksum }: Member): AsyncGenerator<Uint8Array> {
  let crc = 0;
  for await (const chunk of stored.chunks()) {
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (crc !== checksum) throw new FormatError('the data are damaged: their checksum is wrong');
}

/** A deflated member is a gzip stream but for the header and trailer, which has the same checksum. */
async function* asGzip(packed: Reader, member: Member): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 255);
  yield* packed.chunks();
  yield new Uint8Array(Uint32Array.of(member.checksum, member.size).buffer);
}

export async function openMember(source: Source, member: Member): Promise<Reader> {
  if (member.encrypted) throw new FormatError('the zip archive is encrypted');
  if (member.method !== STORED && member.method !== DEFLATED) {
    throw new FormatError(`zip method ${member.method} is not read; use numpy.savez_compressed`);
  }
  checkLimit(member.size, limits.unpackedBytes, 'unpacked bytes');
  const header = await takeRecord(Reader.of(source, member.offset), 30, SIGNATURE.member);
  const start = member.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = Reader.of(source, start, start + member.packedSize);
  return member.method === STORED
    ? Reader.ofChunks(verified(packed, member), member.packedSize)
    : Reader.ofChunks(inflate(asGzip(packed, member), 'gzip'), member.size);
}
