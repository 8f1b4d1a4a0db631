import { expect, test } from 'vitest';
import { editorForTest } from './harness';

const registries = [
  { registry: 'NASK', folder: 'nask', name: 'example.pl' },
  { registry: 'FRED', folder: 'fred', name: 'example.cz' },
  { registry: 'Ficora', folder: 'ficora', name: 'esimerkki.fi' },
];

test.each(registries)('$registry: a typo is underlined, and the mended frame is answered', async (frame) => {
  const editor = await editorForTest();
  await editor.openFile(`${frame.folder}/0-start-here.xml`);
  await editor.squiggles('error').waitFor();
  await editor.statusBar.getByText(frame.registry).first().waitFor();
  const problems = await editor.problems();
  await expect.poll(() => problems.allTextContents()).toContainEqual(expect.stringMatching(/Did you mean .?clTRID/));

  await editor.replace('c1TRID', 'clTRID');
  await editor.squiggles('error').waitFor({ state: 'detached' });
  // Replacing may have scrolled the CodeLens out of sight.
  await editor.page.locator('.editor-group-container.active .monaco-editor').first().hover();
  for (let notch = 0; notch < 3; notch++) await editor.page.mouse.wheel(0, -500);
  await editor.clickCodeLens('Send to registry');

  await editor.codeLens('1000').waitFor();
  const panel = editor.webview.locator('body');
  await expect.poll(() => panel.textContent()).toContain(frame.name);
  await expect.poll(() => panel.textContent()).toContain('1000');
  expect(await panel.textContent()).not.toContain('practice-1A');
  await editor.screenshot(`first-send-${frame.folder}.png`);
});
