import { accumulate, type Pattern } from '../matrix.js';
import { invert, owners, type Supernodes } from './supernodes.js';

/** The columns of a panel: the 4×4 block that a kernel keeps in registers. */
export const PANEL_WIDTH = 4;

/** The fields of a panel's record, as assembly/panel.ts reads them. */
export const FIELD = { column: 0, width: 1, height: 2, slots: 3, values: 4, updates: 5, shift: 6 };
export const RECORD_LENGTH = 8;

/**
 * Supernodes cut into panels, each stored row by row. A row of L is addressed by its slot in a
 * work vector. Every branch has its own slots for the rows of the trunk, so that branches never
 * write to the same place.
 */
export interface Panels {
  /** One record for each panel, and a last one that marks the ends. */
  records: Int32Array;
  slots: Int32Array;
  slotCount: number;
  valueCount: number;
  /** For each panel in turn, pairs of an earlier panel and its first row that reaches this one. */
  updates: Int32Array;
  /** The first panel of each branch, and then that of the trunk. */
  branchStart: Int32Array;
  /** Where each entry of A goes among the values of L, or −1 if it is in the upper triangle. */
  destinations: Int32Array;
}

function cutPanels(supernodes: Supernodes): { records: Int32Array; firstPanel: Int32Array } {
  const { columnStart, rowStart } = supernodes;
  const count = columnStart.length - 1;
  const firstPanel = new Int32Array(count + 1);
  for (let s = 0; s < count; s++) {
    firstPanel[s + 1] = Math.ceil((columnStart[s + 1] - columnStart[s]) / PANEL_WIDTH);
  }
  accumulate(firstPanel);
  const records = new Int32Array((firstPanel[count] + 1) * RECORD_LENGTH);
  let at = 0;
  for (let s = 0; s < count; s++) {
    for (let column = columnStart[s]; column < columnStart[s + 1]; column += PANEL_WIDTH) {
      const width = Math.min(PANEL_WIDTH, columnStart[s + 1] - column);
      const firstRow = rowStart[s] + column - columnStart[s];
      const height = rowStart[s + 1] - firstRow;
      records[at + FIELD.column] = column;
      records[at + FIELD.width] = width;
      records[at + FIELD.height] = height;
      records[at + FIELD.slots] = firstRow;
      records[at + RECORD_LENGTH + FIELD.values] = records[at + FIELD.values] + width * height;
      at += RECORD_LENGTH;
    }
  }
  records[at + FIELD.column] = columnStart[count];
  return { records, firstPanel };
}

/** One field of every record. */
function fieldOf(records: Int32Array, field: number): Int32Array {
  return new Int32Array(records.length / RECORD_LENGTH).map(
    (_, p) => records[p * RECORD_LENGTH + field],
  );
}

/** Lists the updates of each panel, by ascending source, and records where its list starts. */
function listUpdates(records: Int32Array, rows: Int32Array): Int32Array {
  const panelOf = owners(fieldOf(records, FIELD.column));
  const count = records.length / RECORD_LENGTH - 1;
  const forEachUpdate = (visit: (target: number, source: number, row: number) => void): void => {
    for (let source = 0, at = 0; source < count; source++, at += RECORD_LENGTH) {
      const first = records[at + FIELD.slots];
      const height = records[at + FIELD.height];
      for (let row = records[at + FIELD.width], last = -1; row < height; row++) {
        const target = panelOf[rows[first + row]];
        if (target !== last) visit((last = target), source, row);
      }
    }
  };
  const next = new Int32Array(count + 1);
  forEachUpdate((target) => (next[target + 1] += 2));
  accumulate(next);
  next.forEach((start, p) => (records[p * RECORD_LENGTH + FIELD.updates] = start));
  const updates = new Int32Array(next[count]);
  forEachUpdate((target, source, row) => {
    updates[next[target]++] = source;
    updates[next[target]++] = row;
  });
  return updates;
}

function findDestinations(
  pattern: Pattern,
  supernodes: Supernodes,
  records: Int32Array,
): Int32Array {
  const { permutation, rows } = supernodes;
  const step = invert(permutation);
  const destinations = new Int32Array(pattern.columns.length).fill(-1);
  const place = new Int32Array(pattern.order);
  for (let at = 0; at + RECORD_LENGTH < records.length; at += RECORD_LENGTH) {
    const width = records[at + FIELD.width];
    for (let row = 0; row < records[at + FIELD.height]; row++) {
      place[rows[records[at + FIELD.slots] + row]] = records[at + FIELD.values] + row * width;
    }
    for (let j = 0; j < width; j++) {
      const column = records[at + FIELD.column] + j;
      const i = permutation[column];
      for (let k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        const row = step[pattern.columns[k]];
        if (row >= column) destinations[k] = place[row] + j;
      }
    }
  }
  return destinations;
}

/** Everything that the kernels need to know of the structure. */
export function planPanels(pattern: Pattern, supernodes: Supernodes): Panels {
  const { columnStart, rowStart, rows } = supernodes;
  const { records, firstPanel } = cutPanels(supernodes);
  const branches = supernodes.branchStart.length - 1;
  const trunkColumn = columnStart[supernodes.branchStart[branches]];
  const trunkSize = pattern.order - trunkColumn;

  const slots = rows.slice();
  for (let b = 0; b < branches; b++) {
    const [first, end] = supernodes.branchStart.subarray(b);
    const shift = (b + 1) * trunkSize;
    for (let k = rowStart[first]; k < rowStart[end]; k++) {
      if (rows[k] >= trunkColumn) slots[k] += shift;
    }
    for (let p = firstPanel[first]; p < firstPanel[end]; p++) {
      records[p * RECORD_LENGTH + FIELD.shift] = shift;
    }
  }
  return {
    records,
    slots,
    slotCount: pattern.order + branches * trunkSize,
    valueCount: records[records.length - RECORD_LENGTH + FIELD.values],
    updates: listUpdates(records, rows),
    branchStart: supernodes.branchStart.map((s) => firstPanel[s]),
    destinations: findDestinations(pattern, supernodes, records),
  };
}
