/**
 * Arrays with arbitrary contents that last until `reset`. Each request reuses the buffer of the
 * same request of the round before, since touching fresh memory costs more than coarsening does.
 */
export class Scratch {
  private readonly buffers: (ArrayBuffer | undefined)[] = [];
  private used = 0;

  reset(): void {
    this.used = 0;
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.take(4 * length), 0, length);
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.take(8 * length), 0, length);
  }

  private take(bytes: number): ArrayBuffer {
    let buffer = this.buffers[this.used];
    if (!buffer || buffer.byteLength < bytes) buffer = new ArrayBuffer(Math.ceil(1.25 * bytes));
    return (this.buffers[this.used++] = buffer);
  }
}
