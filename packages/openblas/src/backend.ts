import { getThreads, InputError, type Backend, type ColumnMajor } from '@bicone/dense';
import koffi from 'koffi';

export interface OpenBlasOptions {
  /** The shared library to load. Default: the variable BICONE_OPENBLAS, then the usual places. */
  path?: string;
}

/** OpenBLAS is missing, or is not a build that can be used. */
export class OpenBlasError extends InputError {
  override name = 'OpenBlasError';
}

type Library = ReturnType<typeof koffi.load>;
type Routine = (...args: unknown[]) => unknown;

/** OpenBLAS's threaded LU keeps megabytes on the stack, and overruns the one that koffi gives it. */
const STACK_BYTES = 16 << 20;

const USUAL_PLACES: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: [
    'libopenblas.dylib',
    '/opt/homebrew/opt/openblas/lib/libopenblas.dylib',
    '/usr/local/opt/openblas/lib/libopenblas.dylib',
  ],
  win32: ['libopenblas.dll', 'openblas.dll'],
};

function raiseStack(): void {
  if ((koffi.config().sync_stack_size ?? 0) >= STACK_BYTES) return;
  try {
    koffi.config({ sync_stack_size: STACK_BYTES });
  } catch (cause) {
    throw new OpenBlasError(
      'call loadOpenBlas() before any other use of koffi, whose stack it must enlarge',
      { cause },
    );
  }
}

function openLibrary(path: string | undefined): Library {
  const places = path
    ? [path]
    : (USUAL_PLACES[process.platform] ?? ['libopenblas.so.0', 'libopenblas.so']);
  let cause: unknown;
  for (const place of places) {
    try {
      const library = koffi.load(place);
      // Any LAPACK has getrf. This shows that it is OpenBLAS, and tells the width of its integers.
      const configuration = String(library.func('const char *openblas_get_config()')());
      if (!configuration.includes('USE64BITINT')) return library;
    } catch (error) {
      cause = error;
    }
  }
  throw new OpenBlasError(
    `could not load OpenBLAS with 32-bit integers from ${places.join(' or ')}. Install it with ` +
      '"apt-get install libopenblas0" (Debian, Ubuntu), "dnf install openblas" (Fedora) or ' +
      '"brew install openblas" (macOS), or set BICONE_OPENBLAS to the path of the library',
    { cause },
  );
}

/** The system's OpenBLAS, to pass as the `backend` option of `factor`, `solve`, `lu` or `cholesky`. */
export function loadOpenBlas(options: OpenBlasOptions = {}): Backend {
  raiseStack();
  const library = openLibrary(options.path ?? process.env.BICONE_OPENBLAS);
  const setThreads: Routine = library.func('void openblas_set_num_threads(int)');
  const bind = (name: string, parameters: string): ((A: ColumnMajor) => Routine) => {
    const [single, double] = ['s', 'd'].map((prefix): Routine =>
      library.func(`void ${prefix}${name}_(${parameters})`),
    );
    return ({ entries }) => {
      setThreads(getThreads());
      return entries instanceof Float32Array ? single : double;
    };
  };
  // Fortran takes every argument by address, and the length of a string after them all.
  const getrf = bind('getrf', 'int *, int *, void *, int *, int *, int *');
  const potrf = bind('potrf', 'const char *, int *, void *, int *, int *, size_t');
  const info = new Int32Array(1);
  return {
    name: 'openblas',
    lu(A, pivots) {
      getrf(A)([A.order], [A.order], A.entries, [A.stride], pivots, info);
      return info[0];
    },
    cholesky(A) {
      potrf(A)('U', [A.order], A.entries, [A.stride], info, 1);
      return info[0];
    },
  };
}
