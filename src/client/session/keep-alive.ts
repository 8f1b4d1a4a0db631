import { isLocal, type Profile } from '../../config/profile';
import { cancelled, ignoreSendError } from '../send-error';
import type { Patience } from '../transports/transport';
import type { Connection } from './connection';
import { helloFrame, pollFrame } from './own-frames';
import { msUntilNextFrame } from './pacing';

const HELLO_SECONDS = 10;

/** 0 is never. */
export function keepAliveSeconds({ keepAliveSeconds: own, url, proxy, dialect }: Profile): number {
  return own ?? (isLocal({ url, proxy }) ? 0 : dialect.session.keepAliveSeconds);
}

/** Closes the connection unless the session shows that it is alive. Throws only when cancelled. */
export async function sayHello(
  connection: Connection,
  { dialect }: Profile,
  note: string,
  patience: Patience,
): Promise<void> {
  const brief = { ...patience, seconds: Math.min(patience.seconds, HELLO_SECONDS) };
  const isPoll = dialect.session.keepsAliveByPoll && connection.loggedInBy;
  const [label, frame] = isPoll ? ['poll', pollFrame] : ['hello', helloFrame];
  const answer = await connection
    .own('greeting', label + note, frame(connection.envelope), brief)
    .catch(ignoreSendError);
  if (patience.signal?.aborted) throw cancelled('command');
  if (isPoll ? !answer?.result.ok : answer?.result.kind !== 'greeting') connection.close();
}

/** Says when an idle session is due a hello. It never keeps the process alive. */
export class KeepAlive {
  private timer: NodeJS.Timeout | undefined;
  /** Kept, as it is asked for after every frame. */
  private usual: { readonly profile: Profile; readonly interval: number } | undefined;

  constructor(private readonly onDue: () => void) {}

  start(profile: Profile, lastUsedAt: number): void {
    this.stop();
    if (this.usual?.profile !== profile) this.usual = { profile, interval: keepAliveSeconds(profile) * 1000 };
    const { interval } = this.usual;
    if (interval > 0) this.dueIn(Math.min(interval, lastUsedAt + interval - Date.now()), profile);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  /** The hello waits for the account's pace here, and not in the session's queue, where it would hold others up. */
  private dueIn(ms: number, profile: Profile): void {
    const check = (): void => {
      const wait = msUntilNextFrame(profile);
      if (wait > 0) this.dueIn(wait, profile);
      else this.onDue();
    };
    this.timer = setTimeout(check, Math.max(0, ms)).unref();
  }
}
