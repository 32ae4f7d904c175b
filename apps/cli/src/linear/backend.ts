import { InputError, type Backend } from '@bicone/dense';
import type { SolveOptions } from './commands.js';

const NOT_INSTALLED = ['ERR_MODULE_NOT_FOUND', 'MODULE_NOT_FOUND'];

/** The back end of that name. The built-in kernels need none. */
export async function loadBackend(name: SolveOptions['backend']): Promise<Backend | undefined> {
  if (name === 'wasm') return undefined;
  try {
    const { loadOpenBlas } = await import('@bicone/openblas');
    return loadOpenBlas();
  } catch (error) {
    if (!NOT_INSTALLED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    throw new InputError(
      '--backend openblas needs the optional npm package koffi, which was not installed with this command',
    );
  }
}
