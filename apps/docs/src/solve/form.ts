import type { TextOptions } from '@bicone/formats';
import type { Source } from './system.js';

/** All that the user has said about the system to solve. */
export interface Form extends Pick<TextOptions, 'decimal' | 'header' | 'index'> {
  /** A system of the gallery, or empty for the user's files. */
  readonly name: string;
  readonly size: string;
  readonly fileOfA?: File;
  readonly fileOfB?: File;
  readonly variableOfA?: string;
  readonly variableOfB?: string;
}

/** Such as b.csv, beam_b.mtx or rhs.npy. */
const NAMED_AS_B = /(^|[_.-])(b|rhs\d*)\./i;

/** Tells A from b by their names, or else takes the larger file for A. */
export function formOfFiles(files: readonly File[]): Form {
  const rank = ({ name }: File): number => Number(NAMED_AS_B.test(name));
  const sorted = files.toSorted((one, other) => rank(one) - rank(other) || other.size - one.size);
  return { name: '', size: '', fileOfA: sorted.at(0), fileOfB: sorted.at(1) };
}

export function sourceOf(form: Form): Source {
  const { name, size, fileOfA, fileOfB, variableOfA = '', variableOfB = '', ...text } = form;
  if (name || !fileOfA) return { name, size: Number(size) };
  // Naming a variable for b alone takes it from the file of A.
  const side = fileOfB ?? (variableOfB.trim() ? fileOfA : undefined);
  return {
    A: { file: fileOfA, variable: variableOfA },
    b: side && { file: side, variable: variableOfB },
    text,
  };
}
