import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { compiledSource } from './scripts/compiled-source.mjs';
import { temporaryFolder } from './scripts/processes.mjs';
import { inProject } from './scripts/project.mjs';

/** Suites that need more than Node. Each is chosen by `vitest --mode NAME`. */
const suites = {
  e2e: {
    include: ['test/e2e/*.test.ts'],
    globalSetup: 'test/e2e/global-setup.ts',
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 40_000, interval: 200 } },
  },
  interop: { include: ['test/interop/*.test.ts'] },
  windows: { include: ['test/windows/*.test.ts'], hookTimeout: 300_000 },
  // It builds its own copy of the project.
  packages: { include: ['test/packages/*.test.ts'], globalSetup: [], testTimeout: 180_000, hookTimeout: 600_000 },
};

const unit = {
  include: ['test/**/*.test.ts'],
  exclude: ['test/{editor,e2e,interop,packages,windows}/**'],
  // One more than the cores, since many tests wait for a socket or a process.
  maxWorkers: availableParallelism() + 1,
  // A worker keeps its modules and compiled schemas from file to file, so a test must leave no state behind.
  isolate: false,
  restoreMocks: true,
  // Failures and the totals only.
  reporters: ['minimal'],
  unstubEnvs: true,
};

export default defineConfig(({ mode }) => {
  // Inside the project, where the compiled source finds its libraries and schemas.
  const compiled = temporaryFolder('compiled-', inProject('.cache'));
  return {
    cacheDir: '.cache/vitest',
    plugins: [compiledSource(compiled)],
    test: {
      globalSetup: 'scripts/vitest-setup.mjs',
      server: { deps: { external: [/\/\.cache\/compiled-/] } },
      testTimeout: 60_000,
      hookTimeout: 60_000,
      ...(suites[mode] ?? unit),
    },
  };
});
