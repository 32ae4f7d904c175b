/** A square row-major matrix that is factored in place. src/blocks/plan.ts writes this record. */
@unmanaged
export class Block {
  /** The address of entry (0, 0). */
  entries: usize = 0;
  /** The bytes between rows. */
  stride: usize = 0;
  order: usize = 0;
  /** The order rounded up to a multiple of 8. The padding is the identity matrix. */
  padded: usize = 0;
  /** The address of `padded` integers: step j exchanged rows j and pivots[j]. */
  pivots: usize = 0;
  /** 1 + the first step without an acceptable pivot, or 0. */
  failedStep: usize = 0;
  /** The rows of the blocks before this one, with their padding. */
  start: usize = 0;
  /** Room for the eight columns that are being eliminated. */
  leaf: usize = 0;
}

export function blockAt(table: usize, index: usize): Block {
  return changetype<Block>(table + index * offsetof<Block>());
}
