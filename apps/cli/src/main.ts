#!/usr/bin/env node
import { exitCodeOf, exitOnBrokenOutput } from './failure.js';
import { createProgram } from './program.js';

exitOnBrokenOutput();
try {
  await createProgram().parseAsync(process.argv.slice(2), { from: 'user' });
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
