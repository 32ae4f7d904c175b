import type { NdArray } from '../array.js';
import { isNumberType, readDense, type Storage } from '../bytes/numbers.js';
import type { Reader } from '../bytes/reader.js';
import { startsWith, viewOf } from '../bytes/source.js';
import { FormatError, quote } from '../errors.js';

export const NPY_MAGIC = '\x93NUMPY';
const LONGEST_HEADER = 2 ** 16;

/** The header of an npy file. `code` is the type without its byte order, such as "f8". */
export interface NpyHeader extends Omit<Storage, 'type'> {
  code: string;
}

const OTHER_KINDS: Partial<Record<string, string>> = {
  c: 'complex numbers',
  O: 'pickled Python objects, which are never loaded',
  S: 'text',
  U: 'text',
  V: 'structured records',
  M: 'dates',
  m: 'time spans',
};

/** What the array holds, if that is not real numbers. */
export function otherContent({ code }: NpyHeader): string | undefined {
  return isNumberType(code) ? undefined : (OTHER_KINDS[code[0]] ?? `the type ${quote(code)}`);
}

/** Picks the three fields out of a Python dictionary, which is never evaluated. */
function parseHeader(text: string): NpyHeader {
  const type = /['"]descr['"]\s*:\s*(?:\[|['"]([<>|=]?)([^'"]+)['"])/.exec(text);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text);
  const sides = /['"]shape['"]\s*:\s*\(([\d\sL,]{0,1000})\)/.exec(text)?.[1].split(',');
  if (sides?.at(-1)?.trim() === '') sides.pop();
  if (!type || !order || !sides?.every((side) => /^\d+L?$/.test(side.trim()))) {
    throw new FormatError(`the npy header is damaged: ${quote(text.trim())}`);
  }
  return {
    code: type.at(2) ?? 'V',
    littleEndian: type[1] !== '>',
    columnMajor: order[1] === 'True',
    shape: sides.map((side) => Number.parseInt(side, 10)),
  };
}

export async function readNpyHeader(reader: Reader): Promise<NpyHeader> {
  const start = await reader.take(8);
  if (!startsWith(start, NPY_MAGIC)) throw new FormatError('this is not an npy array');
  const [major, minor] = start.subarray(6);
  if (major < 1 || major > 3) {
    throw new FormatError(`npy version ${major}.${minor} is unknown; versions 1 to 3 are read`);
  }
  const field = viewOf(await reader.take(major === 1 ? 2 : 4));
  const length = major === 1 ? field.getUint16(0, true) : field.getUint32(0, true);
  if (length > LONGEST_HEADER) {
    throw new FormatError(`the npy header of ${length} bytes is too long for an array of numbers`);
  }
  return parseHeader(new TextDecoder().decode(await reader.take(length)));
}

/** The header's storage, which must be of real numbers. */
export function storageOf(header: NpyHeader): Storage {
  if (isNumberType(header.code)) return { ...header, type: header.code };
  throw new FormatError(`expected real numbers, but found ${otherContent(header) ?? ''}`);
}

export async function expectNpyEnd(reader: Reader): Promise<void> {
  if (await reader.atEnd()) return;
  throw new FormatError(
    'more data follow the array: the header is damaged, or several arrays were saved to one file',
  );
}

export async function readNpy(reader: Reader): Promise<NdArray> {
  const array = await readDense(reader, storageOf(await readNpyHeader(reader)));
  await expectNpyEnd(reader);
  return array;
}
