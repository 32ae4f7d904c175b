import { parse } from 'node:path';
import { factor, inspectStructure, type Structure } from '@bicone/centro';
import {
  InputError,
  lu,
  matrix,
  NumericalError,
  SingularMatrixError,
  type Matrix,
} from '@bicone/dense';
import { encodePng } from '@bicone/formats';
import { checkWritable, splitVariable, writeFileAtomic } from '@bicone/formats/node';
import { solve } from '@bicone/refine';
import { formatFields, note, printResult } from '../output.js';
import type { InspectOptions } from './commands.js';
import { checkNotAnInput, readInput } from './files.js';
import { drawMatrices } from './picture.js';
import { readable } from './readable.js';

function picturePath(name: string, png: string | true): string {
  if (png === true)
    return name === '-'
      ? 'matrix.png'
      : `${parse(splitVariable(name).path.replace(/\.gz$/, '')).name}.png`;
  if (/\.png$/i.test(png)) return png;
  throw new InputError(`the name after --png must end in .png, but it is ${png}`);
}

/** What `solve` would find. With a column of A on the right, x cannot overflow. */
function conditionOf(A: Matrix): { condition: number; singular: boolean } {
  try {
    return {
      condition: solve(A, A.block(0, 0, A.rows, Math.min(A.cols, 1))).condition,
      singular: false,
    };
  } catch (error) {
    if (error instanceof SingularMatrixError) return { condition: error.condition, singular: true };
    throw error;
  }
}

/** (A ± JAJ) / 2, the nearest matrix that has the structure exactly. */
function structuredPart({ rows, cols, data }: Matrix, structure: Structure): Matrix {
  const sign = structure.includes('skew') ? -1 : 1;
  return matrix(
    rows,
    cols,
    data.map((entry, k) => entry / 2 + (sign * data[data.length - 1 - k]) / 2),
  );
}

/** The factors to draw beside A, and a caption for the whole. */
function factorsOf(A: Matrix, structure: Structure): { factors: Matrix[]; caption: string } {
  if (A.rows !== A.cols) return { factors: [], caption: 'A' };
  try {
    if (structure === 'general') {
      const { lower, upper } = lu(A).factors();
      return { factors: [lower, upper], caption: 'A, L and U, as it has no double-cone factors' };
    }
    const nearly = structure.startsWith('nearly');
    const { X, Y } = factor(nearly ? structuredPart(A, structure) : A, {
      grid: [A.rows],
    }).doubleCone();
    return {
      factors: [X, Y],
      caption: nearly ? 'A, then X and Y of its structured part' : 'A, X and Y',
    };
  } catch (error) {
    if (!(error instanceof NumericalError)) throw error;
    return {
      factors: [],
      caption: `A alone, as its factors could not be found (${error.message})`,
    };
  }
}

export async function runInspect(name: string, options: InspectOptions): Promise<void> {
  const png = options.png === undefined ? undefined : picturePath(name, options.png);
  if (png !== undefined) {
    checkNotAnInput(png, [name]);
    checkWritable(png);
  }
  const { matrix: A, format, variable } = await readInput(name, options);
  const findings =
    A.rows === A.cols
      ? { ...inspectStructure(A), ...conditionOf(A) }
      : { structure: 'general' as const };

  if (png !== undefined) {
    const { factors, caption } = factorsOf(A, findings.structure);
    writeFileAtomic(png, encodePng(drawMatrices([A, ...factors])));
    note(`${png} shows ${caption}`);
  }
  const fields = { rows: A.rows, cols: A.cols, format, variable, ...findings, png };
  printResult(options, fields, formatFields(readable(fields)));
}
