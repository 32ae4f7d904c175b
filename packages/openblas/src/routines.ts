import type { BackendBlock } from '@bicone/dense';

/** One call of LAPACK, in a form that can be sent to a worker. `info` is among its arguments. */
export interface Call {
  prototype: string;
  args: unknown[];
  info: Int32Array;
}

function precisionOf({ entries }: BackendBlock): string {
  return entries instanceof Float32Array ? 's' : 'd';
}

function sharedInteger(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}

// Fortran takes every argument by address, and the length of a string after them all.

export function getrf(block: BackendBlock): Call {
  const { order, entries, stride, pivots } = block;
  const info = sharedInteger();
  return {
    prototype: `void ${precisionOf(block)}getrf_(int *, int *, void *, int *, int *, int *)`,
    args: [[order], [order], entries, [Math.max(stride, 1)], pivots, info],
    info,
  };
}

export function potrf(block: BackendBlock): Call {
  const { order, entries, stride } = block;
  const info = sharedInteger();
  return {
    prototype: `void ${precisionOf(block)}potrf_(const char *, int *, void *, int *, int *, size_t)`,
    args: ['U', [order], entries, [Math.max(stride, 1)], info, 1],
    info,
  };
}
