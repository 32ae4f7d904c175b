// Compiles assembly/index.ts of the package in the working directory, with and without fused
// multiply-add, and embeds both binaries in src/generated/binaries.ts: bundlers lose .wasm files.
import { mkdirSync, writeFileSync } from 'node:fs';

/** @typedef {{ stderr: unknown, writeFile(name: string, contents: Uint8Array): void }} Streams */
/** @typedef {{ main(args: string[], streams: Streams): Promise<{ error: Error | null }> }} Compiler */

// Hidden from the type checker: the compiler's declarations would redefine Array for every package.
/** @type {(name: string) => Promise<Compiler>} */
const load = (name) => import(name);
const asc = await load('assemblyscript/asc');

const FLAGS = [
  ...['assembly/index.ts', '--outFile', 'kernels.wasm', '-O3', '--noAssert'],
  ...['--runtime', 'stub', '--use', 'abort=', '--enable', 'simd'],
  // 112 warns of vectors in exported functions, also those that only other kernels import.
  ...['--disableWarning', '112'],
  ...['--importMemory', '--noExportMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
];

/** @param {string[]} flags @returns {Promise<string>} the binary in base 64 */
async function compile(flags) {
  let binary = '';
  const { error } = await asc.main([...FLAGS, ...flags], {
    stderr: process.stderr,
    writeFile(name, contents) {
      if (name.endsWith('.wasm')) binary = Buffer.from(contents).toString('base64');
    },
  });
  if (error) throw error;
  return binary;
}

const plain = await compile([]);
const fused = await compile(['--enable', 'relaxed-simd']);
mkdirSync('src/generated', { recursive: true });
writeFileSync(
  'src/generated/binaries.ts',
  `export const binaries: { plain: string; fused: string } = ${JSON.stringify({ plain, fused })};\n`,
);
