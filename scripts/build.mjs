import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { copyExtensionFiles } from './extension-files.mjs';
import { generateNaskSchemas } from './nask-schemas.mjs';
import { thirdPartyNotices } from './notices.mjs';
import { fail, inProject, isMain, root } from './project.mjs';

const dist = inProject('dist');
const SHEBANG = '#!/usr/bin/env node\n';
const STALE_AFTER_MS = 10 * 60_000;

/** libxml2-wasm has a top-level await, so it stays one ES module that every bundle imports when it needs it. */
const sharedLibxml2 = {
  name: 'shared-libxml2',
  setup(bundler) {
    bundler.onResolve({ filter: /^libxml2-wasm$/ }, () => ({ path: './libxml2.mjs', external: true }));
  },
};

/** What src/xml/libraries.ts requires on first use, by file name. Every bundle shares these, and none parses them at start. */
const LIBRARIES = {
  'lib-iconv': 'iconv-lite',
  'lib-idna': 'tr46',
  'lib-phones': 'libphonenumber-js/max',
  'lib-suffixes': 'tldts',
  'lib-dom': '@xmldom/xmldom',
  'lib-xpath': 'xpath',
};

const sharedLibraries = {
  name: 'shared-libraries',
  setup(bundler) {
    for (const [file, name] of Object.entries(LIBRARIES)) {
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: `./${file}.cjs`, external: true }));
    }
  },
};

/** Turns `import('./workbench')` into a late `require`, since VS Code serves its API to CommonJS only. */
const lazyWorkbench = {
  name: 'lazy-workbench',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/workbench$/ }, () => ({ path: 'workbench', namespace: 'lazy' }));
    bundler.onResolve({ filter: /./, namespace: 'lazy' }, (imported) => ({ path: imported.path, external: true }));
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, () => ({
      contents: "module.exports = require('./workbench.cjs');",
    }));
  },
};

// jsonc-parser's `main` is a UMD file whose imports a bundler cannot follow.
const node = {
  platform: 'node',
  target: 'node20',
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  plugins: [sharedLibxml2, sharedLibraries],
};

const esm = {
  ...node,
  format: 'esm',
  outExtension: { '.js': '.mjs' },
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
};

const commonJs = {
  ...node,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  external: ['vscode'],
  define: { 'import.meta.url': '__moduleUrl' },
  banner: { js: "'use strict'; const __moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
};

const browser = { platform: 'browser', target: 'es2022', format: 'iife', loader: { '.ttf': 'dataurl' } };

const bundles = [
  { ...esm, entryPoints: { libxml2: 'libxml2-wasm' }, plugins: [] },
  { ...commonJs, entryPoints: LIBRARIES, plugins: [], conditions: ['require'] },
  { ...esm, entryPoints: { epp: 'src/cli/main.ts' }, splitting: true, chunkNames: 'epp-[hash]' },
  { ...esm, entryPoints: { server: 'src/server/main.ts' } },
  { ...commonJs, entryPoints: { workbench: 'src/extension/workbench.ts' } },
  { ...commonJs, entryPoints: { extension: 'src/extension/activate.ts' }, plugins: [sharedLibxml2, lazyWorkbench] },
  { ...browser, entryPoints: { panel: 'src/panel/main.ts' } },
];

export const extensionHostOptions = { ...commonJs, plugins: [sharedLibxml2] };

export const testedSourceOptions = {
  ...esm,
  plugins: [],
  external: ['vscode', 'libxml2-wasm', ...Object.values(LIBRARIES)],
  bundle: true,
  splitting: true,
  sourcemap: 'inline',
  sourcesContent: false,
};

function bundle(options) {
  return esbuild.build({
    absWorkingDir: root,
    outdir: dist,
    bundle: true,
    // Names stay as written, for libraries that read them and for profiles of a run.
    minifyWhitespace: true,
    minifySyntax: true,
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    write: false,
    logLevel: 'warning',
    ...options,
  });
}

/** A test that runs meanwhile sees the old file or the new one, never a part. */
async function writeAtomically(file) {
  const isCommand = path.basename(file.path) === 'epp.mjs';
  const temporary = `${file.path}.${randomUUID()}.tmp`;
  // The shebang takes the banner's line break with it, so that the source map's lines stay true.
  const contents = isCommand && !file.text.startsWith('#!') ? SHEBANG + file.text.replace('\n', ' ') : file.contents;
  await writeFile(temporary, contents, { mode: isCommand ? 0o755 : 0o644 });
  await rename(temporary, file.path);
}

async function removeStale(outputs, olderThanMs) {
  const current = new Set(outputs.map((file) => file.path));
  for (const name of await readdir(dist)) {
    const file = path.join(dist, name);
    if (current.has(file)) continue;
    const status = await stat(file).catch(() => undefined);
    if (status && Date.now() - status.mtimeMs >= olderThanMs) await rm(file, { recursive: true, force: true });
  }
}

/**
 * Fills the generated folders of schemas/ and builds dist/.
 * Chunks of earlier builds linger for commands that are still running, unless `clean` is set.
 */
export async function build({ clean = false } = {}) {
  await generateNaskSchemas();
  copyExtensionFiles();
  const results = await Promise.all(bundles.map(bundle));
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  const notices = { path: path.join(dist, 'THIRD-PARTY-NOTICES.txt'), contents: thirdPartyNotices(inputs) };
  const outputs = [...results.flatMap((result) => result.outputFiles), notices];
  const isChunk = (file) => path.basename(file.path).startsWith('epp-');
  await mkdir(dist, { recursive: true });
  await Promise.all(outputs.filter(isChunk).map(writeAtomically));
  await Promise.all(outputs.filter((file) => !isChunk(file)).map(writeAtomically));
  await removeStale(outputs, clean ? 0 : STALE_AFTER_MS);
}

export async function buildForTests() {
  if (process.env.EPP_SKIP_BUILD !== '1') await build();
}

if (isMain(import.meta.url)) await build({ clean: process.argv.includes('--clean') }).catch(fail);
