import type { SparseWorkspace } from '../kernels.js';
import type { Pattern } from '../matrix.js';
import { Region } from '../region.js';

/** At least what one pairing writes: a matrix no larger than this one, and a few numbers per row. */
export function pairingBytes({ order, columns }: Pattern): number {
  return 64 * Math.ceil((12 * columns.length + 48 * order) / 64 + 16);
}

/** Arrays with arbitrary contents, in two halves: each pairing reads one and writes the other. */
export class Scratch {
  private region = new Region(0);
  private turns = 0;

  constructor(
    private readonly workspace: SparseWorkspace,
    private readonly address: number,
    private readonly halfBytes: number,
  ) {}

  /** Starts on the other half. The first turn leaves the first half alone. */
  turn(): void {
    this.region = new Region(this.address + (++this.turns % 2) * this.halfBytes);
  }

  integers(length: number): Int32Array {
    return this.workspace.integers(this.region.take(4 * length), length);
  }

  doubles(length: number): Float64Array {
    return this.workspace.doubles(this.region.take(8 * length), length);
  }
}
