import { unfoldVector } from '@bicone/centro';

/** How a sector's functions behave under the mirror of one axis, if that axis is folded. */
export type Parity = 'whole' | 'even' | 'odd';

/** One axis of a sector: node i is `signs[i]` times unknown `indices[i]`. */
export interface FoldedAxis {
  readonly length: number;
  readonly indices: Int32Array;
  readonly signs: Int32Array;
}

/** Reads the fold off by unfolding the numbers 1, 2, 3, … in one half. */
export function foldAxis(side: number, parity: Parity): FoldedAxis {
  const lengths = { whole: side, even: Math.ceil(side / 2), odd: Math.floor(side / 2) };
  const numbered = new Float64Array(lengths[parity]).map((_, k) => k + 1);
  const unfold = (half: Float64Array): Float64Array => {
    const zeros = { even: new Float64Array(lengths.even), odd: new Float64Array(lengths.odd) };
    return parity === 'whole' ? half : unfoldVector({ ...zeros, [parity]: half });
  };
  const factors = unfold(numbered.map(() => 1));
  return {
    length: numbered.length,
    indices: Int32Array.from(unfold(numbered), (value, i) =>
      factors[i] === 0 ? 0 : Math.round(value / factors[i]) - 1,
    ),
    signs: Int32Array.from(factors, Math.sign),
  };
}

/** Whether values on a grid match their mirror image along an axis, to a relative tolerance. */
export function isMirrored(
  values: Float64Array,
  sides: readonly number[],
  axis: number,
  tolerance: number,
): boolean {
  const stride = sides.slice(0, axis).reduce((step, side) => step * side, 1);
  const line = stride * sides[axis];
  for (let start = 0; start < values.length; start += line) {
    for (let low = start, high = start + line - stride; low < high; low += stride, high -= stride) {
      for (let k = 0; k < stride; k++) {
        if (Math.abs(values[low + k] - values[high + k]) > tolerance * Math.abs(values[low + k]))
          return false;
      }
    }
  }
  return true;
}

/** Every choice of parities for the folded axes, with the wholly even one first. */
export function paritiesOf(folded: readonly boolean[]): Parity[][] {
  return folded.reduce<Parity[][]>(
    (choices, isFolded) =>
      (isFolded ? (['even', 'odd'] as const) : (['whole'] as const)).flatMap((parity) =>
        choices.map((choice) => [...choice, parity]),
      ),
    [[]],
  );
}
