// Runs before `changeset version`, which releases a package when one of its dependencies changes,
// but not when a library that it bundles does. This adds the changeset for that.
import { execSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFolders, readJson, readManifest, root } from './workspace.js';

/** @typedef {{ name: string, type: string, newVersion: string }} Release */

const planFile = 'out/release-plan.json';
mkdirSync(join(root, 'out'), { recursive: true });
execSync(`npx changeset status --output=${planFile}`, { cwd: root, stdio: 'inherit' });
const { releases } = /** @type {{ releases: Release[] }} */ (readJson(join(root, planFile)));

for (const { name, bin, devDependencies = {} } of packageFolders().map(readManifest)) {
  const bundled = releases
    .filter((release) => release.type !== 'none' && release.name in devDependencies)
    .map((release) => `${release.name} ${release.newVersion}`);
  if (bin === undefined || bundled.length === 0) continue;
  writeFileSync(
    join(root, '.changeset', `bundled-in-${name.replace('@bicone/', '')}.md`),
    `---\n'${name}': patch\n---\n\nBuilt with ${bundled.join(', ')}.\n`,
  );
}
