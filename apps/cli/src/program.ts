import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { registerDesignCommands } from './design/commands.js';
import { positiveInteger } from './options.js';

/** The whole command line. Each command imports its implementation only when it runs. */
export function createProgram(): Command {
  const program = new Command('bicone')
    .description('Solve linear systems with mirror symmetry, and design heat-conducting parts.')
    .version(manifest.version)
    .option('--json', 'print the result as one JSON object')
    .option('--threads <N>', 'use at most N threads', positiveInteger)
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  registerDesignCommands(program);
  return program;
}
