// Left-looking Cholesky. The panels start as the entries of A. Each gathers the updates of earlier
// panels in a work vector, which is zero before and after.
import { Four, One, Panel, panelAt, RECORD_BYTES, subtractRows, Three, Two } from './panel';

/** Scratch for the 4×4 block of one update. */
const BLOCK_BYTES: usize = 128;

/** Subtracts L[row:, source] L[target's columns, source]ᵀ, where those columns start at `slot`. */
function applyUpdate(
  source: Panel,
  row: usize,
  slot: usize,
  width: usize,
  block: usize,
  work: usize,
): void {
  const zero = f64x2.splat(0);
  for (let j: usize = 0; j < source.width; j++) {
    v128.store(block + 32 * j, zero);
    v128.store(block + 32 * j, zero, 16);
  }
  for (let i = row; i < source.height; i++) {
    const lane = load<usize>(source.slots + 4 * i) - slot;
    if (lane >= width) break;
    const values = source.values + 8 * i * source.width;
    for (let j: usize = 0; j < source.width; j++) {
      store<f64>(block + 32 * j + 8 * lane, load<f64>(values + 8 * j));
    }
  }
  if (source.width === 4) subtractRows<Four, Four>(source, row, block, work);
  else if (source.width === 1) subtractRows<One, Four>(source, row, block, work);
  else if (source.width === 3) subtractRows<Three, Four>(source, row, block, work);
  else subtractRows<Two, Four>(source, row, block, work);
}

/** Applies the updates from panels `first` to `end` − 1. In the trunk, slots are shifted back. */
function update(
  records: usize,
  target: Panel,
  first: usize,
  end: usize,
  inTrunk: bool,
  block: usize,
  work: usize,
): void {
  const last = changetype<Panel>(changetype<usize>(target) + RECORD_BYTES).updates;
  for (let at = target.updates; at < last && load<usize>(at) < end; at += 8) {
    if (load<usize>(at) < first) continue;
    const source = panelAt(records, load<usize>(at));
    const shift = inTrunk ? source.shift : 0;
    applyUpdate(
      source,
      load<usize>(at, 4),
      target.column + shift,
      target.width,
      block,
      work - 32 * shift,
    );
  }
  const width = target.width;
  for (let i: usize = 0, values = target.values; i < target.height; i++, values += 8 * width) {
    const sums = work + 32 * load<usize>(target.slots + 4 * i);
    for (let j: usize = 0; j < 8 * width; j += 8) {
      store<f64>(values + j, load<f64>(values + j) + load<f64>(sums + j));
    }
    v128.store(sums, f64x2.splat(0));
    v128.store(sums, f64x2.splat(0), 16);
  }
}

/** Factors the diagonal block and solves for the rows below it. A bad pivot leaves NaN or ∞. */
function finish(panel: Panel): void {
  const rowBytes: usize = 8 * panel.width;
  const end = panel.values + rowBytes * panel.height;
  for (let j: usize = 0, pivotRow = panel.values; j < rowBytes; j += 8, pivotRow += rowBytes) {
    let reciprocal = 0.0;
    for (let row = pivotRow; row < end; row += rowBytes) {
      let sum = load<f64>(row + j);
      for (let k: usize = 0; k < j; k += 8) sum -= load<f64>(row + k) * load<f64>(pivotRow + k);
      if (row === pivotRow) store<f64>(row + j, (reciprocal = 1 / sqrt(sum)));
      else store<f64>(row + j, sum * reciprocal);
    }
  }
}

/** Factors panels `first` to `end` − 1, which have had every update from before `first`. */
export function factorPanels(
  thread: usize,
  records: usize,
  first: usize,
  end: usize,
  blocks: usize,
  work: usize,
): void {
  for (let p = first; p < end; p++) {
    update(records, panelAt(records, p), first, end, false, blocks + thread * BLOCK_BYTES, work);
    finish(panelAt(records, p));
  }
}

export function factorBranch(
  branch: usize,
  thread: usize,
  records: usize,
  branchStart: usize,
  blocks: usize,
  work: usize,
): void {
  const range = branchStart + 4 * branch;
  factorPanels(thread, records, load<usize>(range), load<usize>(range, 4), blocks, work);
}

/** Gives one panel of the trunk its updates from before `first`, in the thread's own work vector. */
export function updateTrunk(
  task: usize,
  thread: usize,
  records: usize,
  first: usize,
  blocks: usize,
  work: usize,
  workBytes: usize,
  trunkColumn: usize,
): void {
  const own = work + thread * workBytes - 32 * trunkColumn;
  update(
    records,
    panelAt(records, first + task),
    0,
    first,
    true,
    blocks + thread * BLOCK_BYTES,
    own,
  );
}
