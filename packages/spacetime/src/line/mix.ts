import type { Matrix } from '@bicone/dense';

/**
 * target = (A ⊗ I) source, for a small A and rows of `width` numbers. It takes two rows and four
 * columns at a time, repeating the last where they do not divide evenly.
 */
export function mix(A: Matrix, source: Float64Array, target: Float64Array, width: number): void {
  const { rows, cols, data, rowStride, colStride, offset } = A;
  for (let i0 = 0; i0 < width; i0 += 4) {
    const i1 = Math.min(i0 + 1, width - 1);
    const i2 = Math.min(i0 + 2, width - 1);
    const i3 = Math.min(i0 + 3, width - 1);
    for (let row = 0; row < rows; row += 2) {
      const next = row + 1 < rows ? 1 : 0;
      let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0; // prettier-ignore
      for (let k = 0, at = offset + row * rowStride, from = 0; k < cols; k++) {
        const a = data[at];
        const b = data[at + next * rowStride];
        const s0 = source[from + i0];
        const s1 = source[from + i1];
        const s2 = source[from + i2];
        const s3 = source[from + i3];
        a0 += a * s0;
        a1 += a * s1;
        a2 += a * s2;
        a3 += a * s3;
        b0 += b * s0;
        b1 += b * s1;
        b2 += b * s2;
        b3 += b * s3;
        at += colStride;
        from += width;
      }
      const upper = row * width;
      const lower = upper + next * width;
      target[upper + i0] = a0;
      target[upper + i1] = a1;
      target[upper + i2] = a2;
      target[upper + i3] = a3;
      target[lower + i0] = b0;
      target[lower + i1] = b1;
      target[lower + i2] = b2;
      target[lower + i3] = b3;
    }
  }
}
