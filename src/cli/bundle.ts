import type * as Program from './program';

/** The build puts the bundles' file names here. Each holds a hash, so a cache never meets another bundle. */
declare const BUNDLES: { readonly all: string; readonly check: string };

type Bundle = (
  require: NodeJS.Require,
  importing: (specifier: string) => Promise<unknown>,
  url: string,
) => typeof Program;

/**
 * Loads the command line with the code that V8 compiled for it at build time. Another version of Node
 * compiles as usual. Importing Node's own modules would load all their lazy parts too.
 */
export function loadProgram(command: string | undefined): typeof Program {
  const { readFileSync, existsSync } = process.getBuiltinModule('node:fs');
  const url = new URL(command === 'check' ? BUNDLES.check : BUNDLES.all, import.meta.url);
  const filename = process.getBuiltinModule('node:url').fileURLToPath(url);
  const cache = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
  // V8's own test may overlook the patches that Node makes to it, so the cache's first line names its maker.
  const maker = `${process.version} ${process.platform} ${process.arch}\n`;
  const cachedData = cache?.toString('latin1', 0, maker.length) === maker ? cache.subarray(maker.length) : undefined;
  const script = new (process.getBuiltinModule('node:vm').Script)(readFileSync(filename, 'utf8'), {
    filename,
    cachedData,
  });
  const require = process.getBuiltinModule('node:module').createRequire(url);
  return (script.runInThisContext() as Bundle)(require, (specifier) => import(new URL(specifier, url).href), url.href);
}
