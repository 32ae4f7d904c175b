import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Fault } from './worker/fault.js';

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--vp-c-text-2)', fontStyle: 'italic' },
  { tag: tags.propertyName, color: 'var(--vp-c-brand-1)', fontWeight: '600' },
]);

function diagnosticOf(text: Text, { message, line = 1, column = 1 }: Fault): Diagnostic {
  const { from, to } = text.line(Math.min(line, text.lines));
  const start = from + column - 1;
  return { from: start < to ? start : from, to, severity: 'error', message };
}

/** A YAML editor. Tab is left to move the focus, so that the keyboard is never trapped in it. */
export class ProblemEditor {
  readonly #view: EditorView;

  constructor(
    parent: HTMLElement,
    text: string,
    onEdit: (text: string) => void,
    onRun: () => void,
  ) {
    const run = (): boolean => {
      onRun();
      return true;
    };
    this.#view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        yaml(),
        syntaxHighlighting(COLOURS),
        keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'The problem, in YAML' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) onEdit(state.doc.toString());
        }),
      ],
    });
  }

  /** Replaces the text in one step, which can be undone. */
  show(text: string): void {
    const { doc } = this.#view.state;
    if (text === doc.toString()) return;
    this.#view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: 0 },
    });
    this.#view.scrollDOM.scrollTop = 0;
  }

  mark(fault: Fault | undefined): void {
    const { state } = this.#view;
    this.#view.dispatch(setDiagnostics(state, fault?.line ? [diagnosticOf(state.doc, fault)] : []));
  }

  goTo(fault: Fault): void {
    const anchor = diagnosticOf(this.#view.state.doc, fault).from;
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }
}
