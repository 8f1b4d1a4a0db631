/**
 * A second Ctrl-C ends the program at once. A closing terminal may send SIGHUP twice, so that never does.
 * `work` may also abort by itself.
 */
export async function interruptibly<T>(work: (signal: AbortSignal, cancel: () => void) => Promise<T>): Promise<T> {
  const interrupt = new AbortController();
  const cancel = (): void => interrupt.abort();
  process.once('SIGINT', cancel).once('SIGTERM', cancel).on('SIGHUP', cancel);
  try {
    return await work(interrupt.signal, cancel);
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel).off('SIGHUP', cancel);
  }
}
