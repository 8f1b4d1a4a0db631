import { expect, test } from 'vitest';
import { editorForTest } from './harness';

test('the extension’s page shows the README with its pictures', async () => {
  const editor = await editorForTest();
  await editor.runCommand('View: Show Extensions');
  await editor.page.locator('.extension-list-item', { hasText: 'EPP Workbench' }).first().click();
  const picture = editor.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame').locator('img').first();
  await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
});
