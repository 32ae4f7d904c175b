import { messageOf } from '../common/background.js';
import { EXAMPLES } from './examples.js';
import { fromFragment } from './link.js';

// The text outlasts a visit to the manual, unless the browser forbids storage.
const KEY = 'bicone-problem';

function keep(texts: readonly string[]): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(texts));
  } catch {
    // The text is still in the editor.
  }
}

function kept(): string[] {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? '[]') as string[];
  } catch {
    return [];
  }
}

/** The text in the editor, and where it comes from. Wrap it in `shallowReactive`. */
export class Draft {
  isOpen = false;
  text = '';
  /** The last text that was no example, so that looking at an example does not lose it. */
  own = '';
  /** Why the link in the address could not be opened. */
  linkFault = '';

  get example(): string {
    return EXAMPLES.find(({ text }) => text === this.text)?.name ?? '';
  }

  /** Opens the problem in the address, or the kept one, or the first example. Says if it did. */
  async open(): Promise<boolean> {
    this.linkFault = '';
    const shared = await fromFragment(location.hash).catch((error: unknown) => {
      this.linkFault = `Could not open the shared problem: ${messageOf(error)}. The problem below is another one.`;
      return undefined;
    });
    if (shared === undefined && this.isOpen) return false;
    const [text = EXAMPLES[0].text, own = ''] = kept();
    this.isOpen = true;
    this.own = own;
    this.show(shared ?? text);
    return true;
  }

  edit(text: string): void {
    if (text === this.text) return;
    this.linkFault = '';
    this.show(text);
    // On reloading, the problem in the address would replace the edited one.
    if (location.hash) history.replaceState(history.state, '', location.pathname);
  }

  /** Shows an example, or for no name the user's own problem. */
  choose(name: string): void {
    this.edit(EXAMPLES.find((example) => example.name === name)?.text ?? this.own);
  }

  private show(text: string): void {
    this.text = text;
    if (!this.example) this.own = text;
    keep([text, this.own]);
  }
}
