import { sequence, type Pattern } from './matrix.js';

/** An elimination order, cut into runs of unknowns that are each a separator or a leaf. */
export interface Dissection {
  /** The unknown that is eliminated at each step. */
  permutation: Int32Array;
  /** The step at which each run starts, and then the order of the matrix. */
  runStart: Int32Array;
}

/** Parts of this size are not cut further: one panel of the factor holds them. */
const LEAF_SIZE = 4;

interface Cut {
  cost: number;
  /** The separator is the unknowns at or below this level that have a neighbour above it. */
  level: number;
  levels: Int32Array;
}

/** Reorders one range of the permutation at a time. A range is a part of the graph. */
class Dissector {
  readonly permutation: Int32Array;
  private readonly position: Int32Array;
  private readonly queue: Int32Array;
  private readonly distances: [Int32Array, Int32Array];
  private readonly onLevel: Int32Array;
  private readonly separatorChange: Int32Array;
  private low = 0;
  private high = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly coordinates: readonly Int32Array[],
  ) {
    const { order } = pattern;
    this.permutation = sequence(order);
    this.position = sequence(order);
    this.queue = new Int32Array(order);
    this.distances = [new Int32Array(order), new Int32Array(order)];
    this.onLevel = new Int32Array(order);
    this.separatorChange = new Int32Array(order);
  }

  /**
   * Splits a range into parts that do not touch each other, and returns where they end.
   * Whatever follows the last part is their separator.
   */
  split(low: number, high: number): number[] {
    this.low = low;
    this.high = high;
    const { queue, permutation } = this;
    const [first, second] = this.distances;
    const size = high - low;

    this.forget(first);
    const ends: number[] = [];
    for (let at = low, reached = 0; reached < size; at++) {
      if (first[permutation[at]] >= 0) continue;
      reached = this.search(permutation[at], first, reached);
      ends.push(low + reached);
    }
    if (ends.length > 1) {
      ends.forEach((end, k) => queue.subarray(k > 0 ? ends[k - 1] - low : 0, end - low).sort());
      this.adoptQueue();
      return ends;
    }

    // Each search starts where the last one ended, so from a far end of the part.
    for (const levels of [first, second]) {
      this.forget(levels);
      this.search(queue[size - 1], levels, 0);
    }
    const best = [first, second, ...this.coordinates]
      .map((levels) => this.cheapestCut(levels))
      .reduce((a, b) => (b.cost < a.cost ? b : a));
    return best.cost === Infinity ? [] : this.separate(best);
  }

  private forget(levels: Int32Array): void {
    for (let at = this.low; at < this.high; at++) levels[this.permutation[at]] = -1;
  }

  /** Searches breadth first, appending to the queue from `tail`. Returns the new tail. */
  private search(root: number, levels: Int32Array, tail: number): number {
    const { queue, position, low, high } = this;
    const { rowStart, columns } = this.pattern;
    levels[root] = 0;
    queue[tail] = root;
    for (let head = tail++; head < tail; head++) {
      const i = queue[head];
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        const j = columns[k];
        if (levels[j] >= 0 || position[j] < low || position[j] >= high) continue;
        levels[j] = levels[i] + 1;
        queue[tail++] = j;
      }
    }
    return tail;
  }

  /** The highest level of an unknown and its neighbours in the range. */
  private reach(i: number, levels: Int32Array): number {
    const { position, low, high } = this;
    const { rowStart, columns } = this.pattern;
    let highest = levels[i];
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columns[k];
      if (levels[j] > highest && position[j] >= low && position[j] < high) highest = levels[j];
    }
    return highest;
  }

  /** The cut into A, B and separator S that has the least |S| / (|A| |B|). */
  private cheapestCut(levels: Int32Array): Cut {
    const { onLevel, separatorChange, low, high } = this;
    let bottom = this.pattern.order;
    let top = 0;
    for (let at = low; at < high; at++) {
      const i = this.permutation[at];
      onLevel[levels[i]]++;
      separatorChange[levels[i]]++;
      separatorChange[this.reach(i, levels)]--;
      bottom = Math.min(bottom, levels[i]);
      top = Math.max(top, levels[i]);
    }
    const best = { cost: Infinity, level: 0, levels };
    for (let level = bottom, below = 0, separator = 0; level <= top; level++) {
      below += onLevel[level];
      separator += separatorChange[level];
      onLevel[level] = separatorChange[level] = 0;
      const cost = separator / ((below - separator) * (high - low - below));
      if (cost < best.cost) {
        best.cost = cost;
        best.level = level;
      }
    }
    return best;
  }

  private separate({ level, levels }: Cut): number[] {
    const { queue, permutation, low, high } = this;
    const separator: number[] = [];
    let count = 0;
    for (let at = low; at < high; at++) {
      const i = permutation[at];
      if (levels[i] > level) continue;
      if (this.reach(i, levels) > level) separator.push(i);
      else queue[count++] = i;
    }
    const middle = low + count;
    for (let at = low; at < high; at++) {
      if (levels[permutation[at]] > level) queue[count++] = permutation[at];
    }
    queue.set(separator, count);
    this.adoptQueue();
    return [middle, low + count];
  }

  private adoptQueue(): void {
    for (let at = this.low; at < this.high; at++) {
      this.permutation[at] = this.queue[at - this.low];
      this.position[this.permutation[at]] = at;
    }
  }
}

/** The index of every unknown along each axis of a grid whose first axis runs fastest. */
function gridCoordinates(grid: readonly number[], order: number): Int32Array[] {
  let stride = 1;
  return grid.map((length) => {
    const indices = sequence(order).map((i) => Math.floor(i / stride) % length);
    stride *= length;
    return indices;
  });
}

/**
 * Orders a symmetric pattern by nested dissection (George and Liu, "An automatic nested dissection
 * algorithm for irregular finite element problems"). Separators are level sets of the distance from
 * a far unknown, which are the diagonals of a five-point grid, or the planes of `grid` if cheaper.
 */
export function dissect(pattern: Pattern, grid: readonly number[] = []): Dissection {
  const { order } = pattern;
  const dissector = new Dissector(pattern, gridCoordinates(grid, order));
  const runStart = [order];
  const parts: [number, number][] = order > 0 ? [[0, order]] : [];
  for (let part; (part = parts.pop());) {
    let [low] = part;
    const [, high] = part;
    for (const end of high - low > LEAF_SIZE ? dissector.split(low, high) : []) {
      parts.push([low, end]);
      low = end;
    }
    if (low < high) runStart.push(low);
  }
  return { permutation: dissector.permutation, runStart: Int32Array.from(runStart).sort() };
}
