import { fileURLToPath } from 'node:url';

/** VS Code calls this in the extension host. suite.cjs is the bundle of the *.test.ts files. */
export async function run() {
  const { default: Mocha } = await import('mocha');
  const mocha = new Mocha({ ui: 'bdd', timeout: 90_000, slow: 10_000, color: false, forbidOnly: !!process.env.CI });
  if (process.env.EPP_TEST_TITLE) mocha.fgrep(process.env.EPP_TEST_TITLE);
  mocha.addFile(fileURLToPath(new URL('suite.cjs', import.meta.url)));

  const stats = await new Promise<Mocha.Stats>((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats!));
  });
  console.log(`editor: ${stats.passes} passed, ${stats.failures} failed`);
  if (stats.failures > 0) throw new Error(`${stats.failures} failed.`);
  if (stats.passes === 0) throw new Error('No test ran.');
}
