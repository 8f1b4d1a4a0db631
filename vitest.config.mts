import { defineConfig } from 'vitest/config';

/** Suites that need more than Node. Each is chosen by `vitest --mode NAME`. */
const suites = {
  e2e: {
    include: ['test/e2e/*.test.ts'],
    globalSetup: 'test/e2e/global-setup.ts',
    fileParallelism: false,
    // A browser on a busy machine may drop a click or a key. The report names each test that needed this.
    retry: 1,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 40_000, interval: 200 } },
  },
  interop: { include: ['test/interop/*.test.ts'] },
  // It builds its own copy of the project.
  packages: { include: ['test/packages/*.test.ts'], globalSetup: [], testTimeout: 180_000, hookTimeout: 600_000 },
};

const unit = {
  include: ['test/**/*.test.ts'],
  exclude: ['test/{editor,e2e,interop,packages}/**'],
  maxWorkers: '100%',
  // A worker keeps its modules and compiled schemas from file to file, so a test must leave no state behind.
  isolate: false,
  restoreMocks: true,
  unstubEnvs: true,
};

export default defineConfig(({ mode }) => ({
  cacheDir: '.cache/vitest',
  test: {
    globalSetup: 'scripts/vitest-setup.mjs',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    ...(suites[mode] ?? unit),
  },
}));
