import type { NdArray } from '../array.js';
import { inflate } from '../bytes/inflate.js';
import { readDense, sizeOf } from '../bytes/numbers.js';
import { Reader } from '../bytes/reader.js';
import { startsWith, viewOf, type Source } from '../bytes/source.js';
import { checkedSize, checkLimit, limits } from '../limits.js';
import { damagedSparse, fromCompressedColumns } from '../sparse.js';
import { COMPLEX, numericVariable, otherVariable, type Variable } from '../variables.js';
import { CLASS, damagedMat, ELEMENT, Elements, HEADER_BYTES, numbersOf } from './elements.js';

const FLAG = { complex: 0x800, logical: 0x200 };
const OTHER_CLASSES: Partial<Record<number, string>> = {
  1: 'a cell array',
  2: 'a struct',
  4: 'text',
  16: 'a function handle',
};

interface Header {
  name: string;
  shape: number[];
  arrayClass: number;
  flags: number;
}

/** The version and byte order at the end of the file's header: 1 for v5 to v7, and 2 for v7.3. */
export function matVersion(
  start: Uint8Array,
): { version: number; littleEndian: boolean } | undefined {
  const mark = start.subarray(HEADER_BYTES - 2);
  const littleEndian = startsWith(mark, 'IM');
  if (!littleEndian && !startsWith(mark, 'MI')) return undefined;
  const version = viewOf(start).getUint16(HEADER_BYTES - 4, littleEndian) / 256;
  return version === 1 || version === 2 ? { version, littleEndian } : undefined;
}

async function readHeader(elements: Elements): Promise<Header> {
  const [flags = 0] = await elements.list(2);
  const arrayClass = flags & 255;
  const shape = arrayClass === CLASS.opaque ? [] : [...(await elements.list(64))];
  if (!shape.every((side) => Number.isInteger(side) && side >= 0)) {
    throw damagedMat(`a variable has the size ${shape.join('×')}`);
  }
  const name = new TextDecoder().decode(Uint8Array.from(await elements.list(4096)));
  return { name, shape, arrayClass, flags };
}

async function readSparse(elements: Elements, { shape, flags }: Header): Promise<NdArray> {
  if (shape.length !== 2) throw damagedSparse(`it has ${shape.length} axes`);
  const rowIndices = await elements.list();
  const starts = await elements.list(shape[1] + 1);
  const element = await elements.open();
  // MATLAB writes logical values as single bytes, under a tag that says they are doubles.
  const bytewise = (flags & FLAG.logical) !== 0 && element.bytes === starts.at(-1);
  const values = await numbersOf(bytewise ? { ...element, type: 'u1' } : element);
  return fromCompressedColumns(shape, starts, rowIndices, values);
}

async function readValues(elements: Elements): Promise<NdArray> {
  const header = await readHeader(elements);
  const { shape } = header;
  const size = checkedSize(shape);
  if (header.arrayClass === CLASS.sparse) return readSparse(elements, header);
  const element = await elements.open();
  if (element.bytes !== size * sizeOf(element.type)) {
    throw damagedMat(`${element.bytes} bytes do not fill the size ${shape.join('×')}`);
  }
  return readDense(element.contents, { ...element, shape, columnMajor: true });
}

function describe(
  { name, shape, arrayClass, flags }: Header,
  read: () => Promise<NdArray>,
): Variable {
  if (arrayClass < CLASS.sparse || arrayClass > CLASS.uint64) {
    return otherVariable(name, OTHER_CLASSES[arrayClass] ?? 'an object');
  }
  return flags & FLAG.complex ? otherVariable(name, COMPLEX) : numericVariable(name, shape, read);
}

export async function listMat5(source: Source, littleEndian: boolean): Promise<Variable[]> {
  async function takeTag(reader: Reader): Promise<{ type: number; bytes: number }> {
    const tag = viewOf(await reader.take(8));
    return { type: tag.getUint32(0, littleEndian), bytes: tag.getUint32(4, littleEndian) };
  }

  const variables = [];
  for (let at = HEADER_BYTES, count = 1; at < source.size; count++) {
    checkLimit(count, limits.variables, 'variables');
    const { type, bytes } = await takeTag(Reader.of(source, at));
    const [start, end] = [at, at + 8 + bytes];
    const open = <T>(work: (elements: Elements, reader: Reader) => Promise<T>): Promise<T> => {
      const reader =
        type === ELEMENT.compressed
          ? Reader.ofChunks(inflate(Reader.of(source, start + 8, end).chunks(), 'deflate'))
          : Reader.of(source, start, end);
      return reader.use(async () => {
        if ((await takeTag(reader)).type !== ELEMENT.matrix) {
          throw damagedMat(`there is no variable at byte ${start}`);
        }
        return work(new Elements(reader, littleEndian), reader);
      });
    };
    const read = (): Promise<NdArray> =>
      open(async (elements, reader) => {
        const array = await readValues(elements);
        await reader.drain();
        return array;
      });
    const header = await open(readHeader);
    // The one variable without a name is MATLAB's own store for objects.
    if (header.name !== '') variables.push(describe(header, read));
    at = end;
  }
  return variables;
}
