import { InputError, type VectorLike } from '@bicone/dense';

/** The parts that a mirror keeps and negates. The middle entry of an odd length ends `even`. */
export interface Halves<Part> {
  even: Part;
  odd: Part;
}

/** A vector as an outer × length × inner array, with the mirror along the middle axis. */
export interface AxisShape {
  outer: number;
  length: number;
  inner: number;
}

/** Writes Uᵀv along one axis. The parts have ⌈length/2⌉ and ⌊length/2⌋ layers. */
export function foldAxis(
  v: VectorLike,
  { outer, length, inner }: AxisShape,
  even: Float64Array,
  odd: Float64Array,
): void {
  for (let run = 0, e = 0, o = 0; run < outer; run++) {
    let near = run * length * inner;
    for (let far = near + (length - 1) * inner; near < far; near += inner, far -= inner) {
      for (let k = 0; k < inner; k++) {
        even[e++] = Math.SQRT1_2 * (v[near + k] + v[far + k]);
        odd[o++] = Math.SQRT1_2 * (v[near + k] - v[far + k]);
      }
    }
    for (let k = 0; length % 2 === 1 && k < inner; k++) even[e++] = v[near + k];
  }
}

/** Writes v = U·[even; odd] along one axis. */
export function unfoldAxis(
  v: Float64Array,
  { outer, length, inner }: AxisShape,
  even: VectorLike,
  odd: VectorLike,
): void {
  for (let run = 0, e = 0, o = 0; run < outer; run++) {
    let near = run * length * inner;
    for (let far = near + (length - 1) * inner; near < far; near += inner, far -= inner) {
      for (let k = 0; k < inner; k++, e++, o++) {
        v[near + k] = Math.SQRT1_2 * (even[e] + odd[o]);
        v[far + k] = Math.SQRT1_2 * (even[e] - odd[o]);
      }
    }
    for (let k = 0; length % 2 === 1 && k < inner; k++) v[near + k] = even[e++];
  }
}

/**
 * Splits v into its even and odd parts, Uᵀv, where U = [I I; J −J] / √2.
 * A centrosymmetric matrix acts on the two parts independently.
 */
export function foldVector(v: VectorLike): Halves<Float64Array> {
  const { length } = v;
  const [even, odd] = [Math.ceil(length / 2), Math.floor(length / 2)].map(
    (size) => new Float64Array(size),
  );
  foldAxis(v, { outer: 1, length, inner: 1 }, even, odd);
  return { even, odd };
}

/** Joins the parts again: U·[even; odd]. */
export function unfoldVector({ even, odd }: Halves<VectorLike>): Float64Array {
  const pairs = odd.length;
  if (even.length !== pairs && even.length !== pairs + 1) {
    throw new InputError(
      `an odd part of ${pairs} entries needs an even part of ${pairs} or ${pairs + 1}, not ${even.length}`,
    );
  }
  const v = new Float64Array(even.length + pairs);
  unfoldAxis(v, { outer: 1, length: v.length, inner: 1 }, even, odd);
  return v;
}
