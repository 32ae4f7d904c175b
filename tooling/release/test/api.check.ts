// Compares each package's public API with its report in ../api. `npm run api` accepts a change.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { expect, it } from 'vitest';
import { cliPath, published, root, run, scratchFolder } from './support.js';

const reports = join(import.meta.dirname, '../api');

/** An internal entry serves sibling packages alone, and may change in any release. */
const entries = published.flatMap(({ folder, shortName, exports = {} }) =>
  Object.entries(exports)
    .filter(([path, target]) => target.types !== undefined && !path.endsWith('internal'))
    .map(([path, { types }]) => ({
      name: shortName + path.slice(1).replace('/', '-'),
      folder,
      types: join(folder, types),
    })),
);

const output = scratchFolder();

function configOf({ name, folder, types }, bundledPackages = []) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      bundledPackages,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2023', module: 'nodenext', types: [], skipLibCheck: true },
          files: entries.map((entry) => entry.types),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: output,
        reportTempFolder: output,
        // A type that a public signature uses is public, whether or not it is exported.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
}

const compilerState = CompilerState.create(configOf(entries[0]));

function reportOf(entry, bundledPackages) {
  const errors = [];
  Extractor.invoke(configOf(entry, bundledPackages), {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      if (message.logLevel === 'error') errors.push(message.formatMessageWithLocation(root));
      message.handled = true;
    },
  });
  expect(errors).toEqual([]);
  // Without its notes on documentation, a report changes only when the API does.
  return readFileSync(join(output, `${entry.name}.api.md`), 'utf8').replaceAll(
    /^ *\/\/ (@public|\(undocumented\)|\(No @packageDocumentation).*\n/gm,
    '',
  );
}

it.each(entries)('$name has the API of its report', async (entry) => {
  // A type from a sibling's internal entry is in no other report, so it is written out in this one.
  const lenders = reportOf(entry).match(/@bicone\/\w+(?=\/internal')/g) ?? [];
  await expect(reportOf(entry, lenders)).toMatchFileSnapshot(join(reports, `${entry.name}.md`));
});

it('the command has the arguments and options of its report', async () => {
  const help = (...command) => run([process.execPath, cliPath, ...command, '--help'], root);
  const overview = await help();
  const commands = overview.match(/(?<=^ {2})[a-z]+(?= [[<])/gm);
  expect(commands).toEqual(expect.arrayContaining(['solve', 'optimize']));
  const pages = [overview];
  for (const command of commands) if (command !== 'help') pages.push(await help(command));
  await expect(pages.join('\n')).toMatchFileSnapshot(join(reports, 'cli.txt'));
});

it('no report outlives its entry point', () => {
  const current = ['cli.txt', ...entries.map(({ name }) => `${name}.md`)];
  expect(readdirSync(reports).filter((file) => !current.includes(file))).toEqual([]);
});
