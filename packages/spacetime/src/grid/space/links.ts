import type { Pattern } from '@bicone/sparse';
import type { FoldedAxis } from './mirrors.js';
import type { Stencil } from './stencil.js';

/** The nodes that stand for the unknowns of a sector: those on the low side of every mirror. */
export interface Representatives {
  readonly nodes: Int32Array;
  /** How many nodes of the grid each stands for. */
  readonly copies: Uint8Array;
}

export function representativesOf(
  axes: readonly FoldedAxis[],
  { strides }: Stencil,
): Representatives {
  let nodes = new Int32Array(1);
  let copies = Uint8Array.of(1);
  axes.forEach(({ length, indices, signs }, a) => {
    const counts = new Uint8Array(length);
    indices.forEach((index, i) => (counts[index] += Math.abs(signs[i])));
    const [lower, lowerCopies, size] = [nodes, copies, nodes.length];
    nodes = new Int32Array(size * length).map(
      (_, k) => lower[k % size] + Math.floor(k / size) * strides[a],
    );
    copies = new Uint8Array(size * length).map(
      (_, k) => lowerCopies[k % size] * counts[Math.floor(k / size)],
    );
  });
  return { nodes, copies };
}

/**
 * Reads the edges of the grid that make up each row of a sector's matrix ΦᵀKΦ. A held node keeps a
 * row of its own, with no links, so that the unknowns still form a grid.
 */
export class Links {
  /** For each link of the row last read: its edge, and the unknown and the sign of its far end. */
  readonly edges: Int32Array;
  readonly targets: Int32Array;
  /** 0 where the far end is held, or lies on the mirror of an odd sector. */
  readonly signs: Int32Array;

  constructor(
    private readonly axes: readonly FoldedAxis[],
    private readonly nodes: Int32Array,
    private readonly stencil: Stencil,
    private readonly free: Float64Array,
  ) {
    const most = 2 * axes.length * stencil.degree;
    [this.edges, this.targets, this.signs] = [0, 1, 2].map(() => new Int32Array(most));
  }

  /** Returns the number of links. */
  read(row: number): number {
    const { axes, free, edges, targets, signs } = this;
    const { degree, sides, strides } = this.stencil;
    const node = this.nodes[row];
    let count = 0;
    for (let a = 0, step = 1; a < axes.length && free[node] !== 0; step *= axes[a++].length) {
      const axis = axes[a];
      const i = ((row / step) | 0) % axis.length;
      const within = i % degree;
      const last = Math.min(sides[a] - 1, i - within + degree);
      for (let j = Math.max(0, i - (within || degree)); j <= last; j++) {
        if (j === i) continue;
        const other = node + (j - i) * strides[a];
        edges[count] = (a * degree + Math.abs(j - i) - 1) * free.length + Math.min(node, other);
        signs[count] = free[other] === 0 ? 0 : axis.signs[j];
        targets[count] = signs[count] === 0 ? row : row + (axis.indices[j] - i) * step;
        count++;
      }
    }
    return count;
  }

  pattern(): Pattern {
    const order = this.nodes.length;
    const rowStart = new Int32Array(order + 1);
    const columns = new Int32Array(order * (1 + this.axes.length * (this.stencil.degree + 2)));
    let end = 0;
    for (let row = 0; row < order; rowStart[++row] = end) {
      const first = end;
      columns[end++] = row;
      for (let k = 0, count = this.read(row); k < count; k++) {
        let at = end;
        while (at > first && columns[at - 1] > this.targets[k]) at--;
        if (at > first && columns[at - 1] === this.targets[k]) continue;
        for (let later = end++; later > at; later--) columns[later] = columns[later - 1];
        columns[at] = this.targets[k];
      }
    }
    return { order, rowStart, columns: columns.subarray(0, end) };
  }
}
