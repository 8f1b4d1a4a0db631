import { addressOf, isLocal, type Profile } from '../../config/profile';
import { countOf } from '../../text/phrases';
import { cancelled } from '../send-error';
import { watch, type Patience } from '../transports/transport';

const WINDOW_MS = 60_000;

/** When each account's frames left, by a clock that is never set back. All sessions of this process share it. */
const departures = new Map<string, number[]>();

/** 0 is no limit. */
export function messagesPerMinute({ messagesPerMinute: own, url, proxy, dialect }: Profile): number {
  const usual = dialect.session.messagesPerMinute ?? 0;
  return Math.ceil(own ?? (usual > 0 && isLocal({ url, proxy }) ? 0 : usual));
}

export function msUntilNextFrame(profile: Profile): number {
  const limit = messagesPerMinute(profile);
  const oldest = limit > 0 ? lastMinuteOf(profile).at(-limit) : undefined;
  return oldest === undefined ? 0 : Math.ceil(oldest + WINDOW_MS - performance.now());
}

/** Waits until the account may send a frame, and counts that frame. */
export async function pace(profile: Profile, { signal, isUrgent, onWait }: Omit<Patience, 'seconds'>): Promise<void> {
  if (messagesPerMinute(profile) === 0) return;
  let announced = -Infinity;
  for (let ms = msUntilNextFrame(profile); ms > 0 && !isUrgent; ms = msUntilNextFrame(profile)) {
    // A timer may fire a moment early, which is not a new wait.
    if (performance.now() + ms > announced + 100) onWait?.(Date.now() + ms);
    announced = performance.now() + ms;
    await pause(ms, signal);
  }
  lastMinuteOf(profile).push(performance.now());
}

export function waitNotice(until: number): string {
  const seconds = Math.max(1, Math.ceil((until - Date.now()) / 1000));
  return `Waiting ${countOf(seconds, 'second')}, to keep within the account’s messages a minute.`;
}

function lastMinuteOf({ url, clientId }: Profile): number[] {
  const account = JSON.stringify([addressOf(url).toLowerCase(), clientId]);
  const start = performance.now() - WINDOW_MS;
  const times = (departures.get(account) ?? []).filter((time) => time > start);
  departures.set(account, times);
  return times;
}

function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const stopWatching = watch({ seconds: ms / 1000, signal }, (why) => {
      stopWatching();
      if (why === 'cancel') reject(cancelled('command'));
      else resolve();
    });
  });
}
