import { onTestFinished } from 'vitest';
import type { Exchange } from '../../src/client/exchange';
import { heldInMemory } from '../../src/client/secret-source';
import { SessionPool } from '../../src/client/session/pool';
import { PracticeRegistries } from '../../src/practice/built-in';
import { planSend, type SendSource } from '../../src/runner/plan';
import { runPlan, type RunOptions } from '../../src/runner/run';
import { checker } from './checking';

export function planScript(text: string, more: Partial<SendSource> = {}) {
  return planSend([{ file: 'a.eppx', text, kind: 'script', settings: {}, profiles: [], ...more }], checker);
}

/** Runs scripts on practice registries that last for the running test. `wire` is all that the sessions reported. */
export function scriptRunner() {
  const wire: Exchange[] = [];
  const registries = new PracticeRegistries(checker);
  const pool = new SessionPool({
    secrets: heldInMemory(''),
    onEvent: (event) => event.type === 'exchange' && wire.push(event.exchange),
  });
  onTestFinished(() => pool.close().then(() => registries.close()));
  const run = (text: string, source: Partial<SendSource> = {}, options: Partial<RunOptions> = {}) =>
    runPlan(planScript(text, source), {
      pool,
      practice: (name, dialect) => registries.profileFor(name, dialect),
      ...options,
    });
  return { run, wire };
}
