import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { marked } from 'marked';
import { packageFolders, root, sourceFiles } from '../../scripts/workspace.js';

/** The samples of a page, with their languages and the lines that they start at. */
function samplesOf(file) {
  const page = relative(root, file).replaceAll('\\', '/');
  const text = readFileSync(file, 'utf8');
  const samples = [];
  let position = 0;
  marked.walkTokens(marked.lexer(text), (token) => {
    if (token.type !== 'code' || token.codeBlockStyle === 'indented') return;
    position = text.indexOf('```' + token.lang, position);
    const line = text.slice(0, position).split('\n').length;
    position = text.indexOf('```', position + 3) + 3;
    const [language] = /^\w*/.exec(token.lang);
    samples.push({ page, place: `${page}:${line}`, language, code: token.text });
  });
  return samples;
}

/** The API reference is made from the sources, and its blocks are signatures. */
const reference = join(root, 'apps/docs/api');
const manual = sourceFiles(join(root, 'apps/docs')).filter((file) => !file.startsWith(reference));
const guides = [root, ...packageFolders()].flatMap((folder) =>
  ['README.md', 'CONTRIBUTING.md'].map((name) => join(folder, name)),
);
const pages = new Set(
  [...manual, ...guides].filter((file) => file.endsWith('.md') && existsSync(file)),
);

/** Every fenced block of the manual, the READMEs and the contributors' guide. */
export const samples = [...pages].flatMap(samplesOf);

export const samplesIn = (...languages) =>
  samples.filter(({ language }) => languages.includes(language));
