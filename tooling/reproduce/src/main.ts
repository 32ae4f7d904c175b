import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { plotOf, renderSvg } from './chart.js';
import type { Output } from './experiment.js';
import { experiments } from './experiments.js';
import { renderTable } from './table.js';

const FOLDER = 'apps/docs/reproduced/';
const folder = fileURLToPath(new URL(`../../../${FOLDER}`, import.meta.url));
const failures: string[] = [];

function save(file: string, text: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(folder + file, text);
  console.log(`wrote ${FOLDER}${file}`);
}

const output: Output = {
  table(name, table) {
    const text = renderTable(table);
    console.log(text);
    save(`${name}.md`, text);
  },
  figure: (name, chart) => save(`${name}.svg`, renderSvg(plotOf(chart))),
  check(holds, claim) {
    console.log(`${holds ? 'ok    ' : 'FAILED'} ${claim}`);
    if (!holds) failures.push(claim);
  },
};

/** Runs the experiments whose names start with any of the arguments, and returns the exit code. */
async function reproduce(prefixes: string[]): Promise<number> {
  const names = Object.keys(experiments);
  const unknown = prefixes.find((prefix) => !names.some((name) => name.startsWith(prefix)));
  if (unknown !== undefined) {
    const help = unknown === '--help';
    if (!help) console.error(`no experiment's name starts with "${unknown}"`);
    console.error(`usage: npm run reproduce [-- NAME...]\n\n  ${names.join('\n  ')}`);
    return help ? 0 : 2;
  }
  for (const name of names) {
    if (prefixes.length > 0 && !prefixes.some((prefix) => name.startsWith(prefix))) continue;
    const { experiment } = await experiments[name]();
    console.log(`\n## ${name}: ${experiment.title}\n`);
    try {
      await experiment.run(output);
    } catch (error) {
      console.error(error);
      output.check(false, `${name} runs to its end`);
    }
  }
  if (failures.length === 0) return 0;
  console.error(`\nThese claims do not hold:\n  ${failures.join('\n  ')}`);
  return 1;
}

process.exitCode = await reproduce(process.argv.slice(2));
