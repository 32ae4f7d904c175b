import { read, readSync } from 'node:fs';
import type { Source } from '../bytes/source.js';
import { FormatError } from '../errors.js';
import { fileError, onFile } from './system-error.js';

/**
 * A long read is shared among Node's I/O threads in pieces of this many bytes. Most of its time goes
 * on the first touch of each page of the target, which several cores can do at once.
 */
const PIECE = 2 ** 21;

/** An open file of known size. `path` names it in errors. */
export function fileSource(descriptor: number, size: number, path: string): Source {
  function readSome(target: Uint8Array, position: number): Promise<number> {
    return new Promise((resolve, reject) => {
      read(descriptor, target, 0, target.length, position, (error, count) => {
        if (error) reject(fileError('read', path, error.code ?? 'EIO'));
        else resolve(count);
      });
    });
  }

  async function fill(target: Uint8Array, position: number, inBackground: boolean): Promise<void> {
    for (let done = 0; done < target.length;) {
      const [rest, at] = [target.subarray(done), position + done];
      const count = inBackground
        ? await readSome(rest, at)
        : onFile('read', path, () => readSync(descriptor, rest, 0, rest.length, at));
      if (count === 0) throw new FormatError('the file shrank while it was being read');
      done += count;
    }
  }

  return {
    size,
    async read(target, position) {
      const pieces = [];
      for (let at = 0; at < target.length; at += PIECE) {
        pieces.push(fill(target.subarray(at, at + PIECE), position + at, target.length > PIECE));
      }
      await Promise.all(pieces);
    },
  };
}
