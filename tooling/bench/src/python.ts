import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The first Python that can import the module. Debian's packages serve only Debian's Python. */
function interpreterWith(module: string): string {
  const found = ['python3', '/usr/bin/python3'].find(
    (python) => spawnSync(python, ['-c', `import ${module}`]).status === 0,
  );
  if (found === undefined) throw new Error(`this benchmark needs Python 3 with ${module}`);
  return found;
}

/** Runs a script from the python folder, which needs `module`, and parses the JSON that it prints. */
export function runPython(script: string, module: string, args: (string | number)[] = []): unknown {
  const path = fileURLToPath(new URL(`../python/${script}`, import.meta.url));
  const output = execFileSync(interpreterWith(module), [path, ...args.map(String)], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output);
}
