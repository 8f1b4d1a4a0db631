import { SessionPool } from '../../client/session/pool';
import { loginWarningsIn } from '../../client/session/types';
import type { Checker } from '../../language/checking/checker';
import type { PracticeRegistries } from '../../practice/built-in';
import type { Journal } from '../../runner/journal';
import { UNKNOWN_PROFILE, type Plan } from '../../runner/plan';
import type { RunReport } from '../../runner/run';
import type { PracticeResolver, Sessions } from '../../runner/targets';
import { visible } from '../../text/phrases';
import { EXIT, type ExitStatus } from '../exit';
import { tell, type Output } from '../output';
import { TerminalSecrets } from '../terminal-secrets';

/** What a run of files and a run of rows have in common. */

export async function withSessions<T>(checker: Checker, work: (sessions: Sessions) => Promise<T>): Promise<T> {
  const pool = new SessionPool({
    secrets: new TerminalSecrets(),
    onEvent(event) {
      for (const warning of loginWarningsIn(event))
        process.stderr.write(`epp: ${visible(`${event.profile.name}: ${warning}`)}\n`);
    },
  });
  let registries: PracticeRegistries | undefined;
  const practice: PracticeResolver = async (name, dialect) => {
    registries ??= new (await import('../../practice/built-in')).PracticeRegistries(checker);
    return registries.profileFor(name, dialect);
  };
  try {
    return await work({ pool, practice });
  } finally {
    await pool.close();
    await registries?.close();
  }
}

/** A change that nobody could read about must not be followed by another. */
export function printerOn(output: Output, cancel: () => void): (text: string) => Promise<void> {
  return async (text) => {
    if (text) await output.print(text);
    if (output.failure) cancel();
  };
}

/** For a run that passed. If so, it says so. */
export function lacksLastResult(journal: Journal | undefined): boolean {
  const isLacking = journal?.isNeeded === true && journal.trouble !== undefined;
  if (isLacking) tell(`${journal.trouble} Every frame was sent, but it lacks the last result.`);
  return isLacking;
}

export function statusOf({ ok, refusal, outcomes, passedOver }: RunReport, { obstacles }: Plan): ExitStatus {
  if (ok) return EXIT.fine;
  if (passedOver.some(({ isUnknown }) => isUnknown)) return EXIT.connection;
  if (refusal === 'unconfirmed' || obstacles.some(({ code }) => code === UNKNOWN_PROFILE)) return EXIT.usage;
  const last = outcomes.at(-1);
  if (last?.error?.kind === 'held-back') return EXIT.failed;
  if (last?.error) return last.error.kind === 'local-file' ? EXIT.usage : EXIT.connection;
  return last?.planned.effect.kind === 'login' && !last.exchange.result.ok ? EXIT.connection : EXIT.failed;
}
