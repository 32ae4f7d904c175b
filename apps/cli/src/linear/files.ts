import type { MatrixFile } from '@bicone/formats';
import { readMatrixFile } from '@bicone/formats/node';
import { note } from '../output.js';
import type { ReadingOptions } from './commands.js';

/** Reads a matrix, and says on stderr what was skipped. */
export function readInput(
  name: string,
  { decimal, header, index }: ReadingOptions,
  rightHandSideOf?: MatrixFile,
): Promise<MatrixFile> {
  return readMatrixFile(name, { decimal, header, index, rightHandSideOf, onNote: note });
}

/** An input's name in a message. */
export function shownName(name: string): string {
  return name === '-' ? 'standard input' : name;
}
