// Vitest would transform and wrap each of the source's modules in every worker. Compiling them once is far quicker.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { testedSourceOptions } from './build.mjs';
import { inProject } from './project.mjs';

const source = inProject('src');
// These start a program when they are imported.
const PROGRAM = /(?:^|[\\/])main\.ts$/;

async function compile(outdir) {
  const files = readdirSync(source, { recursive: true }).filter((name) => name.endsWith('.ts') && !PROGRAM.test(name));
  const entryPoints = files.map((name) => path.join(source, name));
  await esbuild.build({ ...testedSourceOptions, entryPoints, outbase: source, outdir });
}

/** A Vite plugin: what a test imports from src/ comes from `outdir`, as one copy that Node loads itself. */
export function compiledSource(outdir) {
  const compiling = compile(outdir);
  return {
    name: 'compiled-source',
    enforce: 'pre',
    async resolveId(specifier, importer) {
      if (!importer || !specifier.startsWith('.')) return undefined;
      const target = path.resolve(path.dirname(importer), specifier);
      if (!target.startsWith(source + path.sep)) return undefined;
      await compiling;
      const stem = existsSync(`${target}.ts`) ? target : path.join(target, 'index');
      return path.join(outdir, `${path.relative(source, stem)}.mjs`);
    },
  };
}
