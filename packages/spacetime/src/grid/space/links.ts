import type { Pattern } from '@bicone/sparse';
import type { FoldedAxis } from './mirrors.js';
import type { Stencil } from './stencil.js';

/** The nodes that stand for the unknowns of a sector: those on the low side of every mirror. */
export interface Representatives {
  readonly nodes: Int32Array;
  /** How many nodes of the grid each stands for. */
  readonly copies: Uint8Array;
}

/** The pattern of a sector's matrix ΦᵀKΦ, and the edges of the grid that make up each row. */
export interface Links {
  readonly pattern: Pattern;
  readonly diagonal: Int32Array;
  readonly linkStart: Int32Array;
  readonly edges: Int32Array;
  /** The sign of the edge's far end, which is 0 if that is held, and its place in the row. */
  readonly signs: Int8Array;
  readonly places: Uint16Array;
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

/** A held node keeps a row of its own, with no links, so that the unknowns still form a grid. */
export function linkSector(
  axes: readonly FoldedAxis[],
  nodes: Int32Array,
  stencil: Stencil,
  free: Float64Array,
): Links {
  const { degree, sides, strides } = stencil;
  const order = nodes.length;
  const most = order * axes.length * (degree + 2);
  const [rowStart, linkStart] = [new Int32Array(order + 1), new Int32Array(order + 1)];
  const [edges, signs, places] = [new Int32Array(most), new Int8Array(most), new Uint16Array(most)];
  const columns = new Int32Array(most + order);
  const diagonal = new Int32Array(order);
  const targets: number[] = [];
  let links = 0;
  let entries = 0;

  const addColumn = (column: number, first: number): void => {
    let at = entries;
    while (at > first && columns[at - 1] > column) at--;
    if (at > first && columns[at - 1] === column) return;
    for (let k = entries++; k > at; k--) columns[k] = columns[k - 1];
    columns[at] = column;
  };

  for (let row = 0; row < order; row++) {
    const node = nodes[row];
    const first = entries;
    const firstLink = links;
    addColumn(row, first);
    for (let a = 0, step = 1; a < axes.length && free[node] !== 0; step *= axes[a++].length) {
      const i = Math.floor(row / step) % axes[a].length;
      const within = i % degree;
      const last = Math.min(sides[a] - 1, i - within + degree);
      for (let j = Math.max(0, i - (within || degree)); j <= last; j++) {
        if (j === i) continue;
        const other = node + (j - i) * strides[a];
        edges[links] = (a * degree + Math.abs(j - i) - 1) * free.length + Math.min(node, other);
        signs[links] = axes[a].signs[j] * free[other];
        const target = signs[links] === 0 ? row : row + (axes[a].indices[j] - i) * step;
        targets[links++ - firstLink] = target;
        addColumn(target, first);
      }
    }
    for (let k = firstLink; k < links; k++)
      places[k] = columns.indexOf(targets[k - firstLink], first) - first;
    diagonal[row] = columns.indexOf(row, first);
    rowStart[row + 1] = entries;
    linkStart[row + 1] = links;
  }
  const pattern = { order, rowStart, columns: columns.subarray(0, entries) };
  return { pattern, diagonal, linkStart, edges, signs, places };
}
