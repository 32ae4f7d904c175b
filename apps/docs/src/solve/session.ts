import { galleryEntries } from '@bicone/gallery';
import { proxy } from 'comlink';
import { Background, messageOf, wasAborted } from '../common/background.js';
import type { Findings } from './analyse.js';
import { formOfFiles, sourceOf, type Form } from './form.js';
import type { SolveApi } from './worker.js';

/** The state of the Solve page. Wrap it in `shallowReactive`. */
export class SolveSession {
  form: Form = { name: '2DP', size: '41' };
  findings: Findings = {};
  fault = '';
  private solved = this.form;
  private ending: 'Done' | 'Stopped' | 'Failed' | undefined;
  private readonly background = new Background<SolveApi>(
    () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );

  get isWorking(): boolean {
    return !this.ending;
  }

  /** Whether the form has changed since the findings were asked for. */
  get isStale(): boolean {
    return this.form !== this.solved;
  }

  get status(): string {
    if (this.isStale) return 'Changed: press Solve';
    return this.ending ?? (this.findings.caption ? 'Timing…' : 'Solving…');
  }

  edit(changes: Partial<Form>): void {
    this.form = { ...this.form, ...changes };
  }

  async pick(name: string): Promise<void> {
    const entry = galleryEntries.find((candidate) => candidate.name === name);
    await this.solve({ name, size: String(entry?.defaultSize ?? '') });
  }

  /** Takes A, or A and b together. */
  async takeFiles(files: readonly File[]): Promise<void> {
    if (files.length === 0) return;
    if (files.length > 2) {
      this.clear();
      this.fail(`expected A, or A and b, but found ${files.length} files`);
      return;
    }
    this.form = formOfFiles(files);
    await this.solve();
  }

  async solve(changes: Partial<Form> = {}): Promise<void> {
    this.edit(changes);
    this.clear();
    let latest = this.findings;
    const receive = proxy((more: Findings) => {
      // A message may still be on its way from a worker that was ended.
      if (this.findings === latest) this.findings = latest = { ...latest, ...more };
    });
    try {
      await this.background.call((api) => api.analyse(sourceOf(this.form), receive));
      this.ending = 'Done';
    } catch (error) {
      if (wasAborted(error)) return;
      // The readers word their advice for the command line.
      this.fail(messageOf(error).replace(/Name one, as in .*/, 'Name one in the field above.'));
    }
  }

  stop(): void {
    this.background.end();
    this.ending = 'Stopped';
  }

  private clear(): void {
    this.background.interrupt();
    this.solved = this.form;
    this.findings = {};
    this.fault = '';
    this.ending = undefined;
  }

  private fail(fault: string): void {
    this.fault = fault;
    this.ending = 'Failed';
  }
}
