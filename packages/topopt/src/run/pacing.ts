const BUSY_MILLISECONDS = 30;

/** Lets the event loop turn now and then, as a signal or a worker's message arrives only that way. */
export function pacer(signal: AbortSignal | undefined): () => Promise<void> {
  let rested = performance.now();
  return async () => {
    if (performance.now() - rested > BUSY_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      rested = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** Waits for `pending`, but no longer than until the signal is aborted. */
export async function untilAborted(
  pending: unknown,
  signal: AbortSignal | undefined,
): Promise<void> {
  let wake = (): void => undefined;
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  signal?.addEventListener('abort', wake);
  if (signal?.aborted) wake();
  try {
    await Promise.race([pending, aborted]);
  } finally {
    signal?.removeEventListener('abort', wake);
  }
}
