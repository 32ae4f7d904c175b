// The building blocks of MAT versions 5 to 7 (MathWorks, "MAT-File Format").
import { readList, sizeOf, type NumberType } from '../bytes/numbers.js';
import { Reader } from '../bytes/reader.js';
import { bytesSource, viewOf } from '../bytes/source.js';
import { FormatError } from '../errors.js';

export const HEADER_BYTES = 128;
export const ELEMENT = { int8: 1, int32: 5, uint32: 6, double: 9, matrix: 14, compressed: 15 };
export const CLASS = { sparse: 5, double: 6, uint64: 15, opaque: 17 };

const NUMBER_TYPES: Partial<Record<number, NumberType>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
  // UTF-8, in which some writers store names.
  16: 'u1',
};

export function damagedMat(detail: string): FormatError {
  return new FormatError(`the MAT file is damaged: ${detail}`);
}

/** An element of numbers whose tag has been read. */
export interface Element {
  readonly type: NumberType;
  readonly littleEndian: boolean;
  readonly bytes: number;
  readonly contents: Reader;
}

/** Reads the elements inside one variable, in order. Each must be read before the next is opened. */
export class Elements {
  constructor(
    private readonly reader: Reader,
    private readonly littleEndian: boolean,
  ) {}

  async open(): Promise<Element> {
    const { reader, littleEndian } = this;
    await reader.take(-reader.position & 7);
    const tag = await reader.take(8);
    const first = viewOf(tag).getUint32(0, littleEndian);
    const type = NUMBER_TYPES[first & 0xffff];
    if (!type) throw damagedMat(`an element has the unknown type ${first & 0xffff}`);
    // Up to four bytes are packed into the tag itself, with their count in its first word.
    const packed = first >>> 16;
    return packed > 0
      ? { type, littleEndian, bytes: packed, contents: Reader.of(bytesSource(tag), 4) }
      : { type, littleEndian, bytes: viewOf(tag).getUint32(4, littleEndian), contents: reader };
  }

  /** The next element's numbers, of which there may be `most`. */
  async list(most = Infinity): Promise<Float64Array> {
    return numbersOf(await this.open(), most);
  }
}

export async function numbersOf(element: Element, most = Infinity): Promise<Float64Array> {
  const count = element.bytes / sizeOf(element.type);
  if (!Number.isInteger(count) || count > most) throw damagedMat('an element has the wrong length');
  return readList(element.contents, count, element);
}
