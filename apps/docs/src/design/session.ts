import { shallowReactive } from 'vue';
import { messageOf, wasAborted } from '../common/background.js';
import { download } from '../common/download.js';
import { designBackground } from './background.js';
import { keepDraft, keptDraft } from './draft.js';
import { EXAMPLES } from './examples.js';
import { fromFragment, toFragment } from './link.js';
import { Run } from './run.js';
import type { Fault, Preview } from './worker/preview.js';

const TYPING_MILLISECONDS = 300;

/** The state of the Design page. Wrap it in `shallowReactive`. */
export class DesignSession {
  isOpen = false;
  text = '';
  /** Of the last text that had no mistake. */
  preview: Preview | undefined;
  notice = '';
  link = '';
  private mistake: Fault | undefined;
  private lastRun: Run | undefined;
  private typing: ReturnType<typeof setTimeout> | undefined;
  private checker = designBackground();

  /** An edit hides a run without discarding it, so undoing the edit brings it back. */
  get run(): Run | undefined {
    return this.lastRun?.preview.key === this.preview?.key ? this.lastRun : undefined;
  }

  get fault(): Fault | undefined {
    return this.mistake ?? this.run?.fault;
  }

  get example(): string {
    return EXAMPLES.find(({ text }) => text === this.text)?.name ?? '';
  }

  get action(): 'Run' | 'Pause' | 'Resume' {
    if (!this.run || this.run.isOver) return 'Run';
    return this.run.isHeld ? 'Resume' : 'Pause';
  }

  /** Opens the problem in the address, or the draft, or the first example. Only examples run unasked. */
  async open(): Promise<void> {
    const shared = await fromFragment(location.hash).catch((error: unknown) => {
      this.notice = `Could not open the shared problem: ${messageOf(error)}.`;
      return undefined;
    });
    if (shared === undefined && this.isOpen) return;
    this.isOpen = true;
    this.text = shared ?? keptDraft() ?? EXAMPLES[0].text;
    keepDraft(this.text);
    await (this.example && !this.notice ? this.start() : this.check());
  }

  edit(text: string): void {
    if (text === this.text) return;
    this.text = text;
    this.link = this.notice = '';
    keepDraft(text);
    // On reloading, the problem in the address would replace the edited one.
    if (location.hash) history.replaceState(history.state, '', location.pathname);
    clearTimeout(this.typing);
    this.typing = setTimeout(() => void this.check(), TYPING_MILLISECONDS);
  }

  async choose(name: string): Promise<void> {
    this.edit(EXAMPLES.find((example) => example.name === name)?.text ?? this.text);
    await this.start();
  }

  async act(): Promise<void> {
    if (this.action === 'Pause') this.run?.pause();
    else if (this.action === 'Resume') this.run?.resume();
    else await this.start();
  }

  async start(): Promise<void> {
    const { text } = this;
    const preview = await this.check();
    if (!preview) return;
    this.lastRun?.end();
    this.lastRun = shallowReactive(new Run(preview, this.checker));
    this.checker = designBackground();
    await this.lastRun.start(text, { films: true });
  }

  async share(): Promise<void> {
    this.link = location.origin + location.pathname + (await toFragment(this.text));
    try {
      await navigator.clipboard.writeText(this.link);
      this.notice = 'The link is copied. It holds the whole problem.';
    } catch {
      this.notice = 'Copy this link. It holds the whole problem.';
    }
  }

  saveProblem(): void {
    download(`${this.example || 'problem'}.yaml`, this.text);
  }

  async saveDesign(format: 'npy' | 'stl'): Promise<void> {
    const { preview, density } = this.run ?? {};
    if (!preview || !density) return;
    const encoder = designBackground();
    try {
      download(
        `design.${format}`,
        await encoder.call((api) => api.encode(format, preview.problem, density)),
      );
    } catch (error) {
      this.notice = `Could not save design.${format}: ${messageOf(error)}.`;
    } finally {
      encoder.end();
    }
  }

  close(): void {
    clearTimeout(this.typing);
    this.checker.end();
    this.lastRun?.end();
  }

  private async check(): Promise<Preview | undefined> {
    clearTimeout(this.typing);
    if (this.checker.busy) this.checker.end();
    try {
      const verdict = await this.checker.call((api) => api.check(this.text));
      this.mistake = 'fault' in verdict ? verdict.fault : undefined;
      if ('fault' in verdict) return undefined;
      this.preview = verdict.preview;
      if (!this.run) this.lastRun?.pause();
      return verdict.preview;
    } catch (error) {
      if (!wasAborted(error)) this.mistake = { message: messageOf(error) };
      return undefined;
    }
  }
}
