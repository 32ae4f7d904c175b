import { statSync } from 'node:fs';
import { InputError } from '@bicone/dense';
import type { MatrixFile, TextOptions } from '@bicone/formats';
import { readMatrixFile } from '@bicone/formats/node';
import { splitVariable } from '@bicone/formats/node-internal';
import { note } from '../output.js';
import type { ReadingOptions } from './commands.js';

/** Reads a matrix, and says on stderr what was skipped. */
export function readInput(
  name: string,
  { decimal, header, index }: ReadingOptions,
  evidence: TextOptions = {},
): Promise<MatrixFile> {
  return readMatrixFile(name, { ...evidence, decimal, header, index, onNote: note });
}

/** An input's name in a message. */
export function shownName(name: string): string {
  return name === '-' ? 'standard input' : name;
}

function identityOf(name: string): string | undefined {
  try {
    const { dev, ino } = statSync(splitVariable(name).path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    // Reading or writing the file will say what is wrong with it.
    return undefined;
  }
}

/** Throws if writing the output would replace one of the inputs. */
export function checkNotAnInput(output: string, inputs: readonly string[]): void {
  const target = identityOf(output);
  const input = inputs.find((name) => target !== undefined && identityOf(name) === target);
  if (input !== undefined) {
    throw new InputError(`writing ${output} would replace the input ${input}; choose another name`);
  }
}
