import { onTestFinished } from 'vitest';
import { SessionPool } from '../../src/client/session/pool';
import { frameOf, objectCommand } from '../../src/epp/queries';
import { readFrames } from '../../src/language/document';
import { draftOf } from '../../src/language/editing/compare';
import { documentToEdit, editIn } from '../../src/language/editing/document';
import { scriptOf, summaryOf } from '../../src/language/editing/script';
import { PracticeRegistries } from '../../src/practice/built-in';
import { planSend } from '../../src/runner/plan';
import { runPlan } from '../../src/runner/run';
import { causeOf } from '../../src/runner/story';
import { checker, dialect } from '../support/checking';

/** A practice registry on loopback, and the steps that a user takes to edit one of its objects. */
export function workshop(id: string) {
  const registries = new PracticeRegistries(checker);
  const pool = new SessionPool({ secrets: { get: async () => '', refused() {}, changed() {} } });
  onTestFinished(() => pool.close().then(() => registries.close()));
  const settings = { dialect: dialect(id) };

  const run = async (text: string) => {
    const plan = planSend([{ file: '', text, kind: 'script', settings, profiles: [] }], checker);
    const report = await runPlan(plan, { pool, practice: (name, of) => registries.profileFor(name, of) });
    const last = report.outcomes.at(-1);
    const failure = report.ok
      ? undefined
      : last
        ? `${causeOf(last)} ${last.exchange?.result.reasons} ${last.exchange?.result.message}`
        : [...plan.obstacles, ...plan.errors][0].message;
    return { failure, plan, outcomes: report.outcomes, answer: last?.exchange?.revealed.response ?? '' };
  };
  const fetch = async (kind: string, value: string) =>
    (await run(frameOf(objectCommand('info', { kind, value }, dialect(id))!, dialect(id)))).answer;
  const open = async (kind: string, value: string) => documentToEdit(await fetch(kind, value), dialect(id))!;
  const make = (document: string) => {
    const { findings } = checker.checkFile(document, 'xml', settings);
    const edit = editIn(readFrames(document, 'xml', settings)[0]);
    const [update, undo] = 'span' in edit ? [] : [draftOf(edit), draftOf(edit, true)];
    return {
      errors: findings
        .filter(({ severity }) => severity === 'error')
        .map(({ message, span }) => ({ message, at: document.slice(span.start, span.end) })),
      script: update ? scriptOf(update) : '',
      undo: undo ? scriptOf(undo) : '',
      summary: update ? summaryOf(update).join('\n') : '',
      undoSummary: undo ? summaryOf(undo).join('\n') : '',
    };
  };
  return { run, fetch, open, make };
}
