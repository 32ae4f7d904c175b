// The edited problem outlasts a visit to the manual, unless the browser forbids storage.

const KEY = 'bicone-problem';

export function keepDraft(text: string): void {
  try {
    sessionStorage.setItem(KEY, text);
  } catch {
    // The text is still in the editor.
  }
}

export function keptDraft(): string | undefined {
  try {
    return sessionStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}
