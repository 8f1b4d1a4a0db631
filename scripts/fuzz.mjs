import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { fail, inProject, root } from './project.mjs';

const FOLDER = 'test/properties';
const USAGE = 'Usage: npm run fuzz -- [--seconds N] [--seed N] [WORD…]';

/** The files whose name holds one of the words, and how many properties each has. */
function propertyFiles(words) {
  return readdirSync(inProject(FOLDER))
    .filter((name) => name.endsWith('.ts') && (words.length === 0 || words.some((word) => name.includes(word))))
    .map((name) => `${FOLDER}/${name}`)
    .map((file) => ({ file, count: readFileSync(inProject(file), 'utf8').match(/^property\(/gm)?.length ?? 0 }))
    .filter(({ count }) => count > 0);
}

function fuzz() {
  const options = { seconds: { type: 'string', default: '120' }, seed: { type: 'string' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const seed = Number(values.seed ?? randomInt(2 ** 30));
  const seconds = Number(values.seconds);
  if (!Number.isInteger(seed) || !(seconds >= 0)) throw new Error(USAGE);
  const files = propertyFiles(positionals);
  if (files.length === 0) throw new Error(`No file of properties in ${FOLDER} has such a name.\n${USAGE}`);
  const total = files.reduce((sum, { count }) => sum + count, 0);
  console.log(`Seed ${seed}: ${total} properties for ${seconds} s in all.`);
  const groups = files.map(({ file }) => basename(file, '.ts'));
  const vitest = [inProject('node_modules', 'vitest', 'vitest.mjs'), 'run'];
  const env = { ...process.env, EPP_FUZZ_SEED: seed, EPP_FUZZ_MS: Math.round((seconds * 1000) / total) };
  const { status } = spawnSync(
    process.execPath,
    [...vitest, `${FOLDER}/all.test.ts`, '-t', `^(${groups.join('|')}) `],
    {
      cwd: root,
      env,
      stdio: 'inherit',
    },
  );
  if (status !== 0)
    throw new Error('To repeat a failure, give the seed in its report: npm run fuzz -- --seconds 0 --seed N');
}

try {
  fuzz();
} catch (error) {
  fail(error);
}
