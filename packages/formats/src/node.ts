export type { NdArray, WritableArray } from './array.js';
export { FileError, FormatError } from './errors.js';
export { readArrayFile, readMatrixFile } from './node/read.js';
export { writeArrayFile } from './node/write-array.js';
export type { ReadOptions } from './options.js';
export type { MatrixFile } from './read.js';
export type { ArrayFile } from './recognise.js';
export type { WriteOptions } from './write.js';
