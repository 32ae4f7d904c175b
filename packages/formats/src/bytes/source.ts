/** Bytes that can be read in any order: a buffer, a Blob or a file on disk. */
export interface Source {
  readonly size: number;
  /** Fills `target` from `position` on. The caller keeps the range within `size`. */
  read(target: Uint8Array, position: number): void | Promise<void>;
}

export function bytesSource(bytes: Uint8Array): Source {
  return {
    size: bytes.length,
    read: (target, position) => target.set(bytes.subarray(position, position + target.length)),
  };
}

export function blobSource(blob: Blob): Source {
  return {
    size: blob.size,
    async read(target, position) {
      target.set(
        new Uint8Array(await blob.slice(position, position + target.length).arrayBuffer()),
      );
    },
  };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function concatenate(chunks: Iterable<Uint8Array>): Uint8Array<ArrayBuffer> {
  const parts = [...chunks];
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Whether the bytes begin with `magic`, which has one character for each byte. */
export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, magic.length)) === magic;
}

export function utf8(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}
