import { expect, test } from 'vitest';
import { editorForTest } from './harness';

const NARROW = { width: 1000, height: 760 };

test('a domain is edited with real keys, updated, and put back', async () => {
  const editor = await editorForTest({ viewport: NARROW, theme: 'light' });
  await editor.openFile('lessons/epp/07-edit-an-object.eppx');
  await editor.clickCodeLens('Run all');
  await editor.webview.getByRole('button', { name: 'Edit this domain' }).click();
  await editor.codeLens('Make the update').waitFor();

  await editor.replace('REG-A</domain:clID>', 'REG-B</domain:clID>');
  await expect.poll(() => editor.squiggles().count()).toBe(1);
  await editor.screenshot('edit-object.png');
  await editor.replace('REG-B', 'REG-A');
  await editor.select('ns2.example');
  await editor.type('ns3.example');
  await editor.runCommand('EPP: Make the Update');
  await editor.page.locator('.tab', { hasText: 'update-spare-example.txt' }).waitFor();
  await editor.screenshot('make-update.png');
  await editor.clickCodeLens('Run all · 4 frames');
  await expect.poll(() => editor.webview.getByText('domain:update spare.example').count()).toBeGreaterThanOrEqual(5);

  await editor.runCommand('Focus First Editor Group');
  await editor.runCommand('View: Open Previous Editor in Group');
  await editor.runCommand('EPP: Make the Undo');
  await expect.poll(() => editor.shownText()).toContain('Removethenameserverns3.example.net');
  await editor.clickCodeLens('Run all · 4 frames');
  await editor.webview.getByText('domain:update spare.example').last().waitFor();

  await editor.runCommand('EPP: Edit Object');
  await editor.pick('Standard EPP');
  await editor.pick('domain');
  await editor.answer('The name or id of the domain', 'spare.example');
  await editor.page.locator('.tab.active', { hasText: 'edit-spare-example.xml' }).waitFor();
  await expect
    .poll(() => editor.webview.locator('.fields').first().textContent())
    .toMatch(/clientUpdateProhibited.*ns2.example.net/);
});

test('a list is run, stops at a refusal, and is resumed once corrected', async () => {
  const editor = await editorForTest({ viewport: NARROW });
  const dialog = editor.page.locator('.monaco-dialog-box');
  await editor.openFile('lessons/epp/08-a-list-of-domains.eppx');
  await editor.clickCodeLens('Run for each row');
  await editor.pick('08-a-list-of-domains.csv');
  await expect.poll(() => dialog.textContent()).toContain('renew 4 domains, for 7 years in all');
  await editor.screenshot('rows-confirmation.png');
  await editor.clickButton('Send');
  const results = editor.webview.locator('.results');
  await expect.poll(() => results.textContent()).toContain('4 rows: 2 done, 1 failed, 1 not sent.');
  await editor.screenshot('rows-results.png');
  expect(await results.locator('.scrolling').evaluate((view) => view.scrollWidth - view.clientWidth)).toBe(0);

  await editor.openFile('lessons/epp/08-a-list-of-domains.csv');
  await editor.replace('theirs.example', 'held.example');
  await editor.openFile('lessons/epp/08-a-list-of-domains.eppx');
  await editor.runCommand('EPP: Run for Each Row');
  await editor.pick('08-a-list-of-domains.csv');
  await editor.clickButton('Resume');
  await expect.poll(() => dialog.textContent()).toContain('2 rows to send, leaving out 2 done before');
  await editor.clickButton('Send');
  await expect.poll(() => results.textContent()).toContain('4 rows: 2 done, 2 done before.');
  await results.getByRole('button', { name: 'Back to the session' }).click();
  await editor.webview.getByText('domain:renew signed.example').first().waitFor();
});
