const KEEP_MILLISECONDS = 60_000;

/** Hands a file to the browser to save. */
export function download(name: string, contents: string | Uint8Array): void {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(
    new Blob([typeof contents === 'string' ? contents : contents.slice()]),
  );
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MILLISECONDS);
}
