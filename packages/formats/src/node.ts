export { readArrayFile, readMatrixFile, readTextFile, splitVariable } from './node/read.js';
export { checkWritable, writeFileAtomic, type Contents } from './node/write.js';
export { checkArrayWritable, writeArrayFile } from './node/write-array.js';
