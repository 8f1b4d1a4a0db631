import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { maskSecrets, MASK } from '../../src/secrets/masking';
import { lostValues, read } from '../explain/support';
import { findingsIn } from '../support/checking';

const REGISTRIES = resolve('../shared/registries');
const SECRET = /<(?:[\w-]+:)?(?:pw|newPW|authInfo|identity|authkey|allocationToken)\b[^<>]*(?<!\/)>\s*([^<\s*][^<]*)</g;

const answers = readFileSync(resolve(REGISTRIES, 'frames.tsv'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split('\t'))
  .filter(([, , kind]) => kind === 'response')
  .map(([file = '', id = '']) => {
    const text = readFileSync(resolve(REGISTRIES, file), 'utf8');
    return { file, id, text, explanation: read(id, text), masked: read(id, maskSecrets(text)) };
  });

it('finds the answers', () => {
  expect(answers.length).toBeGreaterThan(400);
});

it('loses no text and no attribute value', () => {
  const losses = answers.flatMap(({ file, text, explanation }) => {
    const raw = explanation.sections.at(-1);
    const isShownRaw = raw?.kind === 'fields' && raw.fields[0]?.value === text;
    return isShownRaw ? [] : lostValues(text, explanation).map((value) => `${file}: ${value}`);
  });
  expect(losses).toEqual([]);
});

it('shows no secret once masked', () => {
  const secrets = answers.flatMap(({ file, text, masked }) =>
    [...text.matchAll(SECRET)].map(([, secret = '']) => ({
      file,
      secret: secret.trim(),
      shown: JSON.stringify(masked),
    })),
  );
  expect(secrets.length).toBeGreaterThan(50);
  expect(
    secrets.filter(({ secret, shown }) => shown.includes(secret)).map(({ file, secret }) => `${file}: ${secret}`),
  ).toEqual([]);
});

it('offers only steps that check without errors, as files', () => {
  const steps = answers.flatMap(({ masked }) => masked.nextSteps);
  expect(steps.length).toBeGreaterThan(300);
  const isFaulty = (frame: string) =>
    frame.includes(MASK) || findingsIn(frame).some(({ severity }) => severity === 'error');
  expect(steps.filter(({ frame }) => isFaulty(frame))).toEqual([]);
});

it('offers to acknowledge every poll message, and advises on every error', () => {
  const lacking = answers.filter(({ text, masked: { code, ok, advice, nextSteps } }) =>
    code === 1301 && /msgQ[^>]* id=/.test(text) ? !nextSteps[0]?.frame.includes('op="ack"') : !ok && !advice,
  );
  expect(lacking.map(({ file }) => file)).toEqual([]);
});
