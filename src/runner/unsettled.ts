import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { howToSettle } from '../client/unknown-outcome';
import type { Destination } from '../config/destination';
import { DAY_MS } from '../text/dates';
import { digestOf } from '../text/digest';
import { quote } from '../text/phrases';
import { fateOf, type Leaving, type Outcome, type Recorder } from './outcome';
import type { PlannedFrame } from './plan';
import { stateFolder } from './state-folder';

const REMEMBERED_MS = 30 * DAY_MS;

/**
 * The changes whose outcome is unknown, so that sending one again can say so first. Those in production are empty files
 * in the state folder, made before the change leaves, so that they outlast a crash and the editor and `epp` share them.
 */
export class UnsettledChanges implements Recorder {
  private readonly inMemory = new Map<string, number>();
  /** Those that were unsettled already when they left again. */
  private readonly repeated = new Set<string>();

  /** What to say before this frame is sent, if the same command on the same object has an unknown outcome. */
  noticeOn(planned: PlannedFrame): string | undefined {
    const { effect, source } = planned;
    const since = effect.isChange ? this.since(planned, planned.destination) : undefined;
    if (since === undefined) return undefined;
    const when = `${new Date(since).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
    const advice = howToSettle({ effect, concealer: source.memory.concealer });
    return `${quote(effect.label)} was already sent at ${when}, and its outcome is unknown. ${advice} whether it was carried out.`;
  }

  leaving({ planned, destination }: Leaving): void {
    const key = keyOf(planned, destination);
    if (this.since(planned, destination) !== undefined) return void this.repeated.add(key);
    this.inMemory.set(key, Date.now());
    onDisk(key, destination, (file) => {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      writeFileSync(file, '');
    });
  }

  ended(outcome: Outcome): void {
    const key = keyOf(outcome.planned, outcome.destination);
    const [fate, wasUnsettled] = [fateOf(outcome), this.repeated.delete(key)];
    if (fate === 'unknown' || (fate === 'not-sent' && wasUnsettled)) return;
    this.inMemory.delete(key);
    onDisk(key, outcome.destination, (file) => rmSync(file, { force: true }));
  }

  private since(planned: PlannedFrame, destination: Destination): number | undefined {
    const key = keyOf(planned, destination);
    const since = this.inMemory.get(key) ?? onDisk(key, destination, (file) => statSync(file).mtimeMs);
    return since !== undefined && Date.now() - since < REMEMBERED_MS ? since : undefined;
  }
}

function keyOf({ effect, target }: PlannedFrame, { profile, dialect, url, clientId }: Destination): string {
  return JSON.stringify([target.profile ? [url, clientId] : [profile, dialect], effect.label]);
}

/** A state folder that cannot be used costs only the reminder. The journal, which is kept there too, says so. */
function onDisk<T>(key: string, { production }: Destination, work: (file: string) => T): T | undefined {
  try {
    return production ? work(join(stateFolder(), 'unsettled', digestOf(key, 32))) : undefined;
  } catch {
    return undefined;
  }
}
