// Runs the bundled command line on a few frames, and saves what V8 has compiled meanwhile. See src/cli/bundle.ts.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { inProject } from './project.mjs';

const [file] = process.argv.slice(2);
const url = pathToFileURL(file).href;
const script = new Script(readFileSync(file, 'utf8'), { filename: file });
const { runProgram } = script.runInThisContext()(
  createRequire(url),
  (specifier) => import(new URL(specifier, url)),
  url,
);

const frames = ['standard/2-create.xml', 'fred/1-check.xml', 'nask/0-start-here.xml'].map((name) =>
  inProject('examples', name),
);
await runProgram(['check', ...frames]);
// The bundle for `check` alone fails at this, and has lost nothing.
await runProgram(['send', '--profile', 'practice', frames[0]]);
const maker = Buffer.from(`${process.version} ${process.platform} ${process.arch}\n`);
writeFileSync(`${file}.${process.pid}`, Buffer.concat([maker, script.createCachedData()]));
renameSync(`${file}.${process.pid}`, `${file}.cache`);
