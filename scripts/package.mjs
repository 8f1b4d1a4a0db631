import { readFile, stat } from 'node:fs/promises';
import { build } from './build.mjs';
import { run } from './processes.mjs';
import { fail, inProject, isMain, root } from './project.mjs';

/** Packs what is in dist/ now. */
export function packageExtension(file) {
  const vsce = inProject('node_modules/@vscode/vsce/vsce');
  const options = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  return run(process.execPath, [vsce, 'package', ...options, '--out', file], { cwd: root });
}

async function buildAndPackage() {
  const { name, version } = JSON.parse(await readFile(inProject('package.json'), 'utf8'));
  const file = inProject(`${name}-${version}.vsix`);
  await build({ clean: true });
  await packageExtension(file);
  console.log(`${file} (${((await stat(file)).size / 1e6).toFixed(2)} MB)`);
}

if (isMain(import.meta.url)) await buildAndPackage().catch(fail);
