/** One mirror of a grid: it reverses each run of `size` layers, of `inner` unknowns each. */
export interface Axis {
  readonly size: number;
  readonly inner: number;
}

/** The index that the mirror exchanges with i. */
export function reflect(i: number, { size, inner }: Axis): number {
  const layer = Math.floor(i / inner) % size;
  return i + (size - 1 - 2 * layer) * inner;
}

/**
 * The mirrors of a grid of d axes, and the 2ᵈ blocks into which they split a matrix that commutes
 * with them. Bit a of a block's number says that it is odd in axis a. The shape [n] gives the even
 * and odd halves of a centrosymmetric matrix, and the shape [] one block that is the whole matrix.
 */
export class Mirrors {
  readonly axes: readonly Axis[];
  readonly blockOrders: number[];
  /** After `butterfly`, entry i belongs to block blockOf[i], as its row rowOf[i]. */
  readonly blockOf: Uint8Array;
  readonly rowOf: Int32Array;
  /** An orbit is an index and its images: entry 2ᵈ·k + g is orbit k's image in the mirrors g. */
  readonly orbits: Int32Array;

  /** `shape` has the slowest axis first. */
  constructor(
    readonly order: number,
    readonly shape: readonly number[],
  ) {
    this.axes = shape.map((size, a) => ({
      size,
      inner: shape.slice(a + 1).reduce((p, q) => p * q, 1),
    }));
    const count = 1 << shape.length;
    const firsts = Array.from({ length: order }, (_, i) => i).filter((i) =>
      this.axes.every((axis) => i <= reflect(i, axis)),
    );
    this.blockOrders = new Array<number>(count).fill(0);
    this.blockOf = new Uint8Array(order);
    this.rowOf = new Int32Array(order).fill(-1);
    this.orbits = new Int32Array(firsts.length * count);
    for (const [k, first] of firsts.entries()) {
      for (let g = 0; g < count; g++) {
        const i = this.axes.reduce((at, axis, a) => ((g >> a) & 1 ? reflect(at, axis) : at), first);
        this.orbits[k * count + g] = i;
        if (this.rowOf[i] >= 0) continue;
        this.blockOf[i] = g;
        this.rowOf[i] = this.blockOrders[g]++;
      }
    }
  }

  get blockCount(): number {
    return this.blockOrders.length;
  }

  get orbitCount(): number {
    return this.blockOrders[0];
  }

  /** 1, halved for each mirror plane that index i lies on. */
  weightOf(i: number): number {
    return this.axes.reduce((weight, axis) => (reflect(i, axis) === i ? weight / 2 : weight), 1);
  }

  /**
   * Replaces each mirror pair (a, b) by (a + b, a − b), axis by axis. This is the symmetric matrix
   * V of signs that folds and unfolds; it needs no square roots, and so adds little rounding.
   */
  butterfly(v: Float64Array): void {
    for (const { size, inner } of this.axes) {
      for (let start = 0; start < this.order; start += size * inner) {
        for (
          let near = start, far = start + (size - 1) * inner;
          near < far;
          near += inner, far -= inner
        ) {
          for (let k = 0; k < inner; k++) {
            const a = v[near + k];
            const b = v[far + k];
            v[near + k] = a + b;
            v[far + k] = a - b;
          }
        }
      }
    }
  }

  /** Gives every entry the largest value in its orbit. */
  shareMaxima(v: Float64Array): void {
    const { orbits, blockCount } = this;
    for (let first = 0; first < orbits.length; first += blockCount) {
      let largest = 0;
      for (let g = 0; g < blockCount; g++) largest = Math.max(largest, v[orbits[first + g]]);
      for (let g = 0; g < blockCount; g++) v[orbits[first + g]] = largest;
    }
  }
}
