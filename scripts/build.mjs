import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { copyExtensionFiles } from './extension-files.mjs';
import { BINARY_NAME, libxml2Binary } from './libxml2-binary.mjs';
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
  'lib-glob': 'tinyglobby',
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

/** Libraries load these at once, for features that the command line does not use. */
const withoutUnusedParts = {
  name: 'without-unused-parts',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /node_modules.commander/.test(importer) ? { path: 'nothing', namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
    bundler.onResolve({ filter: /^\.\/string-intern$/ }, ({ resolveDir }) => ({
      path: path.join(resolveDir, 'string-intern.js'),
      sideEffects: false,
    }));
  },
};

/** One function, so that `src/cli/bundle.ts` can run it from a code cache. Each command's modules start when it does. */
const commandLine = {
  ...commonJs,
  plugins: [...commonJs.plugins, withoutUnusedParts],
  entryPoints: { 'epp-program': 'src/cli/program.ts' },
  entryNames: 'epp-[hash]',
  banner: { js: "(function (require, __import, __moduleUrl) { 'use strict'; const module = {};" },
  footer: { js: 'return module.exports; })' },
};

function bundlesWith(libxml2) {
  return [
    { ...esm, entryPoints: { libxml2: 'libxml2-wasm' }, plugins: [libxml2.plugin], banner: {} },
    { ...commonJs, entryPoints: LIBRARIES, plugins: [], conditions: ['require'] },
    { ...esm, entryPoints: { server: 'src/server/main.ts' } },
    { ...commonJs, entryPoints: { workbench: 'src/extension/workbench.ts' } },
    { ...commonJs, entryPoints: { extension: 'src/extension/activate.ts' }, plugins: [sharedLibxml2, lazyWorkbench] },
    { ...browser, entryPoints: { panel: 'src/panel/main.ts' } },
  ];
}

/** Leaves the other commands out. Merely reading all of them from the disk would take a fifth of a check's time. */
const checkAlone = {
  name: 'check-alone',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\// }, ({ path: name, kind, importer }) =>
      kind === 'dynamic-import' && /cli.commands\.ts$/.test(importer) && name !== './check'
        ? { path: name, external: true }
        : undefined,
    );
  },
};

async function bundleCommandLine() {
  const results = await Promise.all(
    [[], [checkAlone]].map((more) => bundle({ ...commandLine, plugins: [...commandLine.plugins, ...more] })),
  );
  const programs = results.map(({ outputFiles }) => outputFiles.find((file) => file.path.endsWith('.cjs')));
  // A script from a code cache cannot `import()`, so it is given a function that does.
  for (const program of programs)
    program.contents = Buffer.from(program.text.replace(/(?<=await )import\(|import\((?="\.\/libxml2)/g, '__import('));
  const [all, check] = programs.map((program) => path.basename(program.path));
  const entryPoints = { epp: 'src/cli/main.ts', 'epp-check-thread': 'src/cli/check/main.ts' };
  const starters = await bundle({
    ...esm,
    banner: {},
    define: { BUNDLES: JSON.stringify({ all, check }) },
    entryPoints,
  });
  return { programs: programs.map((program) => program.path), results: [...results, starters] };
}

/** Without the cache, `epp` only starts slower. */
async function writeCodeCache(program) {
  if (existsSync(`${program}.cache`)) return;
  await once(spawn(process.execPath, [inProject('scripts', 'code-cache.mjs'), program], { stdio: 'ignore' }), 'exit');
}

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
  const contents = isCommand ? SHEBANG + file.text : file.contents;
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
 * The command line of an earlier build lingers for calls that are still running, unless `clean` is set.
 */
export async function build({ clean = false } = {}) {
  await generateNaskSchemas();
  copyExtensionFiles();
  const libxml2 = libxml2Binary();
  const [{ programs, results: own }, ...others] = await Promise.all([
    bundleCommandLine(),
    ...bundlesWith(libxml2).map(bundle),
  ]);
  const results = [...own, ...others];
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  const notices = { path: path.join(dist, 'THIRD-PARTY-NOTICES.txt'), contents: thirdPartyNotices(inputs) };
  const outputs = [
    ...results.flatMap((result) => result.outputFiles),
    notices,
    { path: path.join(dist, BINARY_NAME), contents: libxml2.binary },
  ];
  const isChunk = (file) => /^epp-\w+\.cjs/.test(path.basename(file.path));
  await mkdir(dist, { recursive: true });
  await Promise.all(outputs.filter(isChunk).map(writeAtomically));
  await Promise.all(outputs.filter((file) => !isChunk(file)).map(writeAtomically));
  await Promise.all(programs.map(writeCodeCache));
  await removeStale(
    [...outputs, ...programs.map((program) => ({ path: `${program}.cache` }))],
    clean ? 0 : STALE_AFTER_MS,
  );
}

export async function buildForTests() {
  if (process.env.EPP_SKIP_BUILD !== '1') await build();
}

if (isMain(import.meta.url)) await build({ clean: process.argv.includes('--clean') }).catch(fail);
