import { startsWith } from '../bytes/source.js';

/** The byte order of UTF-16 text, from its mark or from the zero halves of its ASCII characters. */
export function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 256);
  let [little, big] = [0, 0];
  for (let k = 0; k < pairs; k++) {
    if (bytes[2 * k] !== 0 && bytes[2 * k + 1] === 0) little++;
    if (bytes[2 * k] === 0 && bytes[2 * k + 1] !== 0) big++;
  }
  if (little > 0.6 * pairs) return 'utf-16le';
  return big > 0.6 * pairs ? 'utf-16be' : undefined;
}

const strictUtf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true });

/** Decodes UTF-8, or else Windows-1252. */
export function decodeEightBit(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    // Unless it streams, Node 20 reads this code page as Latin-1, and loses its dashes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/**
 * Decodes a text file: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
 * Other code pages keep their ASCII and their dashes. Every line ending becomes "\n".
 */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  const text = wide
    ? new TextDecoder(wide).decode(bytes)
    : decodeEightBit(bytes.subarray(startsWith(bytes, '\xef\xbb\xbf') ? 3 : 0));
  return text.replace(/\r\n?/g, '\n');
}
