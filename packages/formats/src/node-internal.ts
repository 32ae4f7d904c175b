// What the command line needs of files. None of this is public API.
export { readTextFile, splitVariable } from './node/read.js';
export { checkWritable, writeFileAtomic, type Contents } from './node/write.js';
export { checkArrayWritable } from './node/write-array.js';
// Here too, so that a command that draws no picture need not load the PNG library.
export { encodeArray } from './write.js';
