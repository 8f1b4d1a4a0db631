import { cancelled, type SendError } from '../send-error';

/** Runs one piece of work at a time, in the order asked. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Set<(error: SendError) => void>();
  /** It serves one piece of work after another until it is used, since Node is slow to make one. */
  private controller = new AbortController();

  /** Cancelling work that still waits ends it at once; work that runs is told through its own signal. */
  take<T>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    let cancel: () => void;
    return new Promise<T>((resolve, reject) => {
      let running: AbortController | undefined;
      cancel = () => (this.waiting.delete(reject) ? reject(cancelled('command')) : running?.abort());
      this.waiting.add(reject);
      if (signal?.aborted) cancel();
      signal?.addEventListener('abort', cancel);
      void this.finally(async () => {
        if (!this.waiting.delete(reject)) return;
        if (this.controller.signal.aborted) this.controller = new AbortController();
        running = this.controller;
        await work(running.signal).then(resolve, reject);
        running = undefined;
      });
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** Runs after all that was asked so far, and cannot be cancelled. */
  finally(work: () => Promise<void>): Promise<void> {
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    return done;
  }

  refuseWaiting(error: SendError): void {
    for (const reject of this.waiting) reject(error);
    this.waiting.clear();
  }

  cancelAll(): void {
    this.refuseWaiting(cancelled('command'));
    this.controller.abort();
  }
}
