import { galleryEntries } from '@bicone/gallery';
import { proxy } from 'comlink';
import { Background, messageOf, wasAborted } from '../common/background.js';
import { download } from '../common/download.js';
import type { Findings } from './analyse.js';
import type { Source } from './system.js';
import type { SolveApi } from './worker.js';

/** The state of the Solve page. Wrap it in `shallowReactive`. */
export class SolveSession {
  /** A system of the gallery, or empty for the user's files. */
  name = '2DP';
  size = 41;
  files: Partial<Record<'A' | 'b', File>> = {};
  variables = { A: '', b: '' };
  findings: Findings = {};
  state: 'Working…' | 'Done' | 'Stopped' | 'Failed' = 'Working…';
  fault = '';
  private readonly background = new Background<SolveApi>(
    () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );

  async pick(name: string): Promise<void> {
    this.name = name;
    this.size = galleryEntries.find((entry) => entry.name === name)?.defaultSize ?? this.size;
    await this.solve();
  }

  /** Takes A, or A and b together, of which A is the larger file. */
  async takeSystem(files: ArrayLike<File>): Promise<void> {
    const sorted = Array.from(files).sort((a, b) => b.size - a.size);
    if (sorted.length === 0) return;
    this.files = { A: sorted[0], b: sorted.at(1) };
    this.variables = { A: '', b: '' };
    await this.pick('');
  }

  async takeSide(files: ArrayLike<File>): Promise<void> {
    this.files = { ...this.files, b: Array.from(files).at(0) };
    await this.solve();
  }

  async solve(): Promise<void> {
    if (this.background.busy) this.background.end();

    let latest: Findings = (this.findings = {});
    const receive = proxy((more: Findings) => {
      // A message may still be on its way from a worker that was ended.
      if (this.findings === latest) this.findings = latest = { ...latest, ...more };
    });
    this.state = 'Working…';
    this.fault = '';
    try {
      await this.background.call((api) => api.analyse(this.source(), receive));
      this.state = 'Done';
    } catch (error) {
      if (wasAborted(error)) return;
      this.state = 'Failed';
      // The readers word their advice for the command line.
      this.fault = messageOf(error).replace(/Name one, as in .*/, 'Name one in the field above.');
    }
  }

  stop(): void {
    this.background.end();
    this.state = 'Stopped';
  }

  saveSolution(): void {
    if (this.findings.npy) download('x.npy', this.findings.npy);
  }

  private source(): Source {
    const { name, size, files, variables } = this;
    if (name || !files.A) return { name, size: size || 0 };
    // Naming a variable for b alone takes it from the file of A.
    const side = files.b ?? (variables.b ? files.A : undefined);
    return {
      A: { file: files.A, variable: variables.A },
      b: side && { file: side, variable: variables.b },
    };
  }
}
