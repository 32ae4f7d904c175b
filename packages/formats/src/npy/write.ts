import { asNdArray, type NdArray, type WritableArray } from '../array.js';
import { concatenate, utf8 } from '../bytes/source.js';
import { NPY_MAGIC } from './read.js';

const BATCH = 2 ** 17;

/** An npy file, version 1, in pieces. */
export function* npyChunks({ shape, data }: NdArray): Generator<Uint8Array<ArrayBuffer>> {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const fields = `{'descr': '<f8', 'fortran_order': False, 'shape': (${tuple}), }`;
  // The data start at a multiple of 64 bytes, after 10 bytes of magic, version and length.
  const length = Math.ceil((10 + fields.length + 1) / 64) * 64 - 10;
  yield concatenate([
    Uint8Array.from(NPY_MAGIC, (character) => character.charCodeAt(0)),
    Uint8Array.of(1, 0, length & 255, length >> 8),
    utf8(`${fields.padEnd(length - 1)}\n`),
  ]);
  for (let start = 0; start < data.length; start += BATCH) {
    yield new Uint8Array(data.slice(start, start + BATCH).buffer);
  }
}

/** An npy file of doubles with any number of axes, in one piece. */
export function encodeNpy(array: WritableArray): Uint8Array<ArrayBuffer> {
  return concatenate(npyChunks(asNdArray(array)));
}
