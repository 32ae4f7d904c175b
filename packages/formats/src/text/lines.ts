import { Reader } from '../bytes/reader.js';
import { startsWith, utf8 } from '../bytes/source.js';
import { FormatError } from '../errors.js';
import { checkLimit, limits } from '../limits.js';
import { decodeEightBit, utf16Encoding } from './decode.js';

export const [TAB, LF, CR, SPACE] = [9, 10, 13, 32];
const BLOCK = 2 ** 18;

async function* toUtf8(reader: Reader, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of reader.chunks()) yield utf8(decoder.decode(chunk, { stream: true }));
  yield utf8(decoder.decode());
}

/** The text with one byte for each ASCII character, and without a byte-order mark. */
export async function eightBitText(reader: Reader): Promise<Reader> {
  const start = await reader.peek(512);
  if (startsWith(start, '\xff\xfe\0\0') || startsWith(start, '\0\0\xfe\xff')) {
    throw new FormatError('the text is in UTF-32; save it as UTF-8');
  }
  const wide = utf16Encoding(start);
  const text = wide ? Reader.ofChunks(toUtf8(reader, wide)) : reader;
  while (startsWith(await text.peek(3), '\xef\xbb\xbf') && text.position < 9) await text.take(3);
  return text;
}

/** The length of the whole lines at the start. A last CR may yet turn out to be half of a CRLF. */
function wholeLines(bytes: Uint8Array): number {
  return bytes.lastIndexOf(LF) + 1 || bytes.lastIndexOf(CR, -2) + 1;
}

/** The text in blocks of whole lines, each with its ending. A block lasts until the next is read. */
async function* blocksOf(reader: Reader): AsyncGenerator<Uint8Array> {
  let buffer = new Uint8Array(2 ** 12);
  let filled = 0;
  for (;;) {
    filled += await reader.readInto(buffer.subarray(filled));
    if (filled < buffer.length) break;
    const length = wholeLines(buffer);
    if (length > 0) yield buffer.subarray(0, length);
    const rest = buffer.subarray(length);
    checkLimit(rest.length + 1, limits.lineBytes, 'bytes in one line');
    if (length === 0 || buffer.length < BLOCK) buffer = new Uint8Array(2 * buffer.length);
    buffer.set(rest);
    filled = rest.length;
  }
  if (filled > 0 && buffer[filled - 1] !== LF) buffer[filled++] = LF;
  yield buffer.subarray(0, filled);
}

/** Takes a file line by line. */
export interface LineParser {
  /** The number of the line being read, counting from 1. */
  line: number;
  /**
   * Takes the line at `start` if it is an ordinary row of numbers, and gives the position of its
   * ending. Otherwise it changes nothing, and gives −1.
   */
  takeBytes(bytes: Uint8Array, start: number): number;
  /** Takes any other line, or throws. Gives false if it skipped the line. */
  takeText(text: string): boolean;
}

export function skipBlanks(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** A line as text, less the end-of-file mark of DOS. */
function textOf(line: Uint8Array): string {
  return line.length === 0
    ? ''
    : decodeEightBit(line.at(-1) === 0x1a ? line.subarray(0, -1) : line);
}

/** Gives the number of lines in a row that have now been skipped. */
function parseBlock(bytes: Uint8Array, parser: LineParser, skippedBefore: number): number {
  let skipped = skippedBefore;
  for (let start = 0; start < bytes.length;) {
    parser.line++;
    let end = parser.takeBytes(bytes, start);
    if (end >= 0) skipped = 0;
    else {
      for (end = start; !isLineEnd(bytes[end]);) end++;
      skipped = parser.takeText(textOf(bytes.subarray(start, end))) ? 0 : skipped + 1;
      checkLimit(skipped, limits.skippedLines, 'comment or empty lines in a row');
    }
    start = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
  }
  return skipped;
}

/** Hands every line to the parser. Lines end in LF, CRLF or CR. */
export async function parseLines(reader: Reader, parser: LineParser): Promise<void> {
  let skipped = 0;
  for await (const block of blocksOf(reader)) skipped = parseBlock(block, parser, skipped);
}
