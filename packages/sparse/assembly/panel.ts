// A panel is up to four columns of the Cholesky factor, stored row by row. Its first rows are its
// diagonal block, with the reciprocals of the pivots. A work vector has a slot for each row, of
// four lanes (`wide`) or two: the columns of a panel being factored, or right-hand sides.
// Callers inline the functions that take `width` or `wide`, so that the tests on them compile away.
import { multiplyAdd } from '../../dense/assembly/simd';

/** The record of src/cholesky/panels.ts, with its positions turned into addresses. */
@unmanaged
export class Panel {
  column: usize;
  width: usize;
  /** The rows, with those of the diagonal block. */
  height: usize;
  slots: usize;
  values: usize;
  updates: usize;
  /** How far this panel's slots for the rows of the trunk lie past the trunk's own. */
  shift: usize;
}

export const RECORD_BYTES: usize = 32;

export function panelAt(records: usize, index: usize): Panel {
  return changetype<Panel>(records + index * RECORD_BYTES);
}

function subtractRowsOf(
  width: usize,
  wide: bool,
  panel: Panel,
  row: usize,
  block: usize,
  work: usize,
): void {
  const size: usize = wide ? 32 : 16;
  const zero = f64x2.splat(0);
  const a0 = v128.load(block);
  const a1 = width > 1 ? v128.load(block + size) : zero;
  const a2 = width > 2 ? v128.load(block + 2 * size) : zero;
  const a3 = width > 3 ? v128.load(block + 3 * size) : zero;
  const b0 = wide ? v128.load(block, 16) : zero;
  const b1 = wide && width > 1 ? v128.load(block, 48) : zero;
  const b2 = wide && width > 2 ? v128.load(block, 80) : zero;
  const b3 = wide && width > 3 ? v128.load(block, 112) : zero;
  const end = panel.slots + 4 * panel.height;
  let values = panel.values + 8 * width * row;
  for (let slot = panel.slots + 4 * row; slot < end; slot += 4, values += 8 * width) {
    let l = v128.load64_splat(values);
    let a = f64x2.mul(l, a0);
    let b = f64x2.mul(l, b0);
    if (width > 1) {
      l = v128.load64_splat(values, 8);
      a = multiplyAdd<f64>(l, a1, a);
      b = multiplyAdd<f64>(l, b1, b);
    }
    if (width > 2) {
      l = v128.load64_splat(values, 16);
      a = multiplyAdd<f64>(l, a2, a);
      b = multiplyAdd<f64>(l, b2, b);
    }
    if (width > 3) {
      l = v128.load64_splat(values, 24);
      a = multiplyAdd<f64>(l, a3, a);
      b = multiplyAdd<f64>(l, b3, b);
    }
    const target = work + load<usize>(slot) * size;
    v128.store(target, f64x2.sub(v128.load(target), a));
    if (wide) v128.store(target, f64x2.sub(v128.load(target, 16), b), 16);
  }
}

/** work[slot of i] −= Σⱼ L[i, j] block[j], for each row i of the panel from `row` on. */
export function subtractRows(
  wide: bool,
  panel: Panel,
  row: usize,
  block: usize,
  work: usize,
): void {
  if (panel.width === 4) inline.always(subtractRowsOf(4, wide, panel, row, block, work));
  else if (panel.width === 3) inline.always(subtractRowsOf(3, wide, panel, row, block, work));
  else if (panel.width === 2) inline.always(subtractRowsOf(2, wide, panel, row, block, work));
  else inline.always(subtractRowsOf(1, wide, panel, row, block, work));
}

function subtractFrom(target: usize, wide: bool, a: v128, b: v128): void {
  v128.store(target, f64x2.sub(v128.load(target), a));
  if (wide) v128.store(target, f64x2.sub(v128.load(target, 16), b), 16);
}

function subtractColumnsOf(width: usize, wide: bool, panel: Panel, work: usize): void {
  const size: usize = wide ? 32 : 16;
  const zero = f64x2.splat(0);
  let a0 = zero,
    a1 = zero,
    a2 = zero,
    a3 = zero;
  let b0 = zero,
    b1 = zero,
    b2 = zero,
    b3 = zero;
  // From the last row up, so that the whole backward sweep reads the factor in one direction.
  const end = panel.slots + 4 * width;
  let values = panel.values + 8 * width * panel.height;
  for (let slot = panel.slots + 4 * panel.height; slot > end;) {
    slot -= 4;
    values -= 8 * width;
    const source = work + load<usize>(slot) * size;
    const a = v128.load(source);
    const b = wide ? v128.load(source, 16) : zero;
    let l = v128.load64_splat(values);
    a0 = multiplyAdd<f64>(l, a, a0);
    if (wide) b0 = multiplyAdd<f64>(l, b, b0);
    if (width > 1) {
      l = v128.load64_splat(values, 8);
      a1 = multiplyAdd<f64>(l, a, a1);
      if (wide) b1 = multiplyAdd<f64>(l, b, b1);
    }
    if (width > 2) {
      l = v128.load64_splat(values, 16);
      a2 = multiplyAdd<f64>(l, a, a2);
      if (wide) b2 = multiplyAdd<f64>(l, b, b2);
    }
    if (width > 3) {
      l = v128.load64_splat(values, 24);
      a3 = multiplyAdd<f64>(l, a, a3);
      if (wide) b3 = multiplyAdd<f64>(l, b, b3);
    }
  }
  const own = work + panel.column * size;
  inline.always(subtractFrom(own, wide, a0, b0));
  if (width > 1) inline.always(subtractFrom(own + size, wide, a1, b1));
  if (width > 2) inline.always(subtractFrom(own + 2 * size, wide, a2, b2));
  if (width > 3) inline.always(subtractFrom(own + 3 * size, wide, a3, b3));
}

/** x − l·y, for the number l at an address. */
function less(x: v128, l: usize, y: v128): v128 {
  return f64x2.sub(x, f64x2.mul(v128.load64_splat(l), y));
}

/**
 * Solves with a triangle whose entry (i, j) is at l + i·down + j·across, for two lanes whose rows
 * are `step` apart. Negative steps give the transposed solve.
 */
function solveTriangle(
  width: usize,
  l: usize,
  down: isize,
  across: isize,
  x: usize,
  step: isize,
): void {
  const x0 = f64x2.mul(v128.load(x), v128.load64_splat(l));
  v128.store(x, x0);
  if (width > 1) {
    l += down;
    const x1 = f64x2.mul(less(v128.load(x + step), l, x0), v128.load64_splat(l + across));
    v128.store(x + step, x1);
    if (width > 2) {
      l += down;
      let x2 = less(less(v128.load(x + 2 * step), l, x0), l + across, x1);
      x2 = f64x2.mul(x2, v128.load64_splat(l + 2 * across));
      v128.store(x + 2 * step, x2);
      if (width > 3) {
        l += down;
        let x3 = less(less(v128.load(x + 3 * step), l, x0), l + across, x1);
        x3 = f64x2.mul(less(x3, l + 2 * across, x2), v128.load64_splat(l + 3 * across));
        v128.store(x + 3 * step, x3);
      }
    }
  }
}

/** One panel's step of solving L y = b in place. */
export function forwardPanel(width: usize, wide: bool, panel: Panel, work: usize): void {
  const size: usize = wide ? 32 : 16;
  const own = work + panel.column * size;
  const values = panel.values;
  inline.always(solveTriangle(width, values, 8 * width, 8, own, size));
  if (wide) inline.always(solveTriangle(width, values, 8 * width, 8, own + 16, size));
  inline.always(subtractRowsOf(width, wide, panel, width, own, work));
}

/** One panel's step of solving Lᵀ x = y in place. */
export function backwardPanel(width: usize, wide: bool, panel: Panel, work: usize): void {
  const size: isize = wide ? 32 : 16;
  inline.always(subtractColumnsOf(width, wide, panel, work));
  const corner = panel.values + 8 * (width * width - 1);
  const last = work + (panel.column + width - 1) * size;
  inline.always(solveTriangle(width, corner, -8, -8 * <isize>width, last, -size));
  if (wide) inline.always(solveTriangle(width, corner, -8, -8 * <isize>width, last + 16, -size));
}
