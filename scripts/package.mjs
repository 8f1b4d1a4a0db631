import { readFileSync } from 'node:fs';
import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { build } from './build.mjs';
import { run, temporaryFolder } from './processes.mjs';
import { fail, inProject, isMain, root } from './project.mjs';

const MAX_BYTES = 3_000_000;
const RELATIVE_IMAGE = /(!\[[^\]]*\])\((?!\w+:)([^)]+\.(png|gif|jpeg|webp))\)/g;
const RELATIVE_LINK = /(?<!!)\[([^[\]]*)\]\((?!\w+:|#)[^)]+\)/g;

const manifest = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(2)} MB`;

/** VS Code's extension page resolves no relative address, but shows an image that is in the text. */
function selfContained(markdown) {
  return markdown
    .replace(RELATIVE_LINK, '$1')
    .replace(
      RELATIVE_IMAGE,
      (_, label, file, type) => `${label}(data:image/${type};base64,${readFileSync(inProject(file), 'base64')})`,
    );
}

async function optionsWithoutRepository() {
  // vsce takes a README only from inside the project.
  const readme = path.join(temporaryFolder('readme-', inProject('.cache')), 'README.md');
  await writeFile(readme, selfContained(await readFile(inProject('README.md'), 'utf8')));
  return ['--no-rewrite-relative-links', '--readme-path', path.relative(root, readme).replaceAll(path.sep, '/')];
}

/** Packs what is in dist/ now. `options` are those of `vsce package`. */
export async function packageExtension(file, options = []) {
  const hasAddress = manifest.repository || options.some((option) => /^--base(Content|Images)Url/.test(option));
  const own = ['--no-dependencies', '--allow-missing-repository', '--out', file];
  if (!hasAddress) own.push(...(await optionsWithoutRepository()));
  await run(process.execPath, [inProject('node_modules/@vscode/vsce/vsce'), 'package', ...own, ...options], {
    cwd: root,
  });
}

async function buildAndPackage(options) {
  const file = inProject(`${manifest.name}-${manifest.version}.vsix`);
  await build({ clean: true });
  await packageExtension(file, options);
  const { size } = await stat(file);
  if (size > MAX_BYTES) {
    await rm(file);
    throw new Error(
      `The package would be ${megabytes(size)}, and the limit is ${megabytes(MAX_BYTES)}. ` +
        '"npx vsce ls --tree --no-dependencies" shows what is in it.',
    );
  }
  console.log(`${file} (${megabytes(size)})`);
}

if (isMain(import.meta.url)) await buildAndPackage(process.argv.slice(2)).catch(fail);
