import { fromColumnMajor, type NdArray } from '../array.js';
import { FormatError } from '../errors.js';
import { allocate } from '../limits.js';

/** Puts the entries of a file in their places. */
export interface Entries {
  /** The number that the file must have. */
  readonly expected: number;
  /** Takes entry number `index`: its row, column and value, or for an array just the value. */
  add(fields: Float64Array, index: number, line: number): void;
  finish(): NdArray;
}

/** Every entry, column by column. With a symmetry, only the lower triangle. */
export class ArrayEntries implements Entries {
  readonly expected: number;
  private readonly data: Float64Array;

  constructor(
    private readonly rows: number,
    private readonly cols: number,
    private readonly mirror: number,
  ) {
    this.data = allocate([rows, cols]);
    this.expected = mirror === 0 ? rows * cols : (rows * (rows + mirror)) / 2;
  }

  add(fields: Float64Array, index: number): void {
    this.data[index] = fields[2];
  }

  finish(): NdArray {
    const { rows: n, data, mirror } = this;
    if (mirror !== 0) {
      // Moves each packed column to its place, the last first, and then fills in the other triangle.
      const below = mirror < 0 ? 1 : 0;
      for (let j = n - 1, end = this.expected; j >= 0; end -= n - j - below, j--) {
        data.copyWithin(j * n + j + below, end - (n - j - below), end);
      }
      for (let j = 0; j < n; j++) {
        if (mirror < 0) data[j * n + j] = 0;
        for (let i = j + 1; i < n; i++) data[i * n + j] = mirror * data[j * n + i];
      }
    }
    return fromColumnMajor([n, this.cols], data);
  }
}

/** Entries with their row and column, counting from 1. Duplicates are summed. */
export class CoordinateEntries implements Entries {
  private readonly data: Float64Array;
  /** With a symmetry, one bit for each place that the file has listed. */
  private readonly listed: Uint8Array;

  constructor(
    private readonly rows: number,
    private readonly cols: number,
    private readonly mirror: number,
    readonly expected: number,
  ) {
    this.data = allocate([rows, cols]);
    this.listed = new Uint8Array(mirror === 0 ? 0 : Math.ceil(this.data.length / 8));
  }

  add(fields: Float64Array, _index: number, line: number): void {
    const { data, listed, mirror, cols } = this;
    const i = fields[0];
    const j = fields[1];
    if (!(i >= 1 && i <= this.rows && Number.isInteger(i)))
      throw badIndex('row', i, this.rows, line);
    if (!(j >= 1 && j <= cols && Number.isInteger(j))) throw badIndex('column', j, cols, line);
    const place = (i - 1) * cols + j - 1;
    const sum = (data[place] += fields[2]);
    if (!Number.isFinite(sum)) {
      throw new FormatError(`the duplicates of entry (${i}, ${j}) sum to ${sum}`, { line });
    }
    if (mirror === 0 || fields[2] === 0) return;
    if (i === j) {
      if (mirror > 0) return;
      throw new FormatError(`a skew-symmetric matrix must have 0 at (${i}, ${j})`, { line });
    }

    const opposite = (j - 1) * cols + i - 1;
    if (listed[opposite >> 3] & (1 << (opposite & 7))) {
      throw new FormatError(
        `both (${i}, ${j}) and (${j}, ${i}) are listed, though the banner declares a symmetry; ` +
          'list one triangle, or change the banner to "general"',
        { line },
      );
    }
    listed[place >> 3] |= 1 << (place & 7);
    data[opposite] = mirror * sum;
  }

  finish(): NdArray {
    return { shape: [this.rows, this.cols], data: this.data };
  }
}

function badIndex(axis: string, index: number, count: number, line: number): FormatError {
  const reason = `the ${axis} index ${index} is out of range: expected a whole number from 1 to ${count}`;
  return new FormatError(reason, { line });
}
