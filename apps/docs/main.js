// Behind `npm run docs`: writes the API reference, then hands the arguments to VitePress. With none
// it serves the site; `build` writes it to dist/, and `preview` serves what was built.
import { Application } from 'typedoc';

process.chdir(import.meta.dirname);
if (process.argv[2] !== 'preview') {
  console.error('Writing the API reference…');
  const typedoc = await Application.bootstrapWithPlugins();
  const project = await typedoc.convert();
  if (project) await typedoc.generateOutputs(project);
  if (!project || typedoc.logger.hasErrors()) process.exit(1);
}
await import(new URL('bin/vitepress.js', import.meta.resolve('vitepress/package.json')).href);
