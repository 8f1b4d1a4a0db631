import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../scripts/processes.mjs';
import { inProject } from '../scripts/project.mjs';
import { checkAnswer, command, create } from './frames.mjs';
import { compare, epp } from './measure.mjs';

export function oneFrame() {
  const cwd = temporaryFolder('epp-bench-');
  writeFileSync(path.join(cwd, 'one.xml'), create(0));
  const bare = { program: process.execPath, args: ['-e', '0'] };
  return [compare('`epp check` on one frame, against `node -e 0`', epp(['check', 'one.xml'], { cwd }), bare, 3, 21)];
}

export function manyFrames() {
  const cwd = temporaryFolder('epp-bench-');
  const kinds = [create, (number) => command('check', [], number), (number) => command('info', [], number)];
  const files = Array.from({ length: 10_000 }, (_, number) => `${number}.xml`);
  files.forEach((file, number) => writeFileSync(path.join(cwd, file), kinds[number % kinds.length](number)));
  const xmllint = {
    program: 'xmllint',
    args: ['--noout', '--nonet', '--schema', inProject('schemas', 'ietf', 'all.xsd'), ...files],
    cwd,
  };
  return [
    compare(
      '`epp check` on 10,000 frames, against `xmllint --schema`',
      epp(['check', ...files], { cwd }),
      xmllint,
      3.5,
    ),
  ];
}

export function largeAnswers() {
  const cwd = temporaryFolder('epp-bench-');
  return Object.entries({ valid: '1', 'full of errors': 'perhaps' }).flatMap(([state, availability]) => {
    for (const size of [1, 10]) writeFileSync(path.join(cwd, `${size}.xml`), checkAnswer(size, availability));
    return ['check', 'explain'].map((verb) =>
      compare(
        `\`epp ${verb}\` on 10 MB against 1 MB, ${state}`,
        epp([verb, '10.xml'], { cwd }),
        epp([verb, '1.xml'], { cwd }),
        12,
      ),
    );
  });
}
