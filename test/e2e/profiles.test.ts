import { expect, test } from 'vitest';
import { clientTls } from '../support/certificates';
import { command, objectCommand } from '../support/checking';
import { PASSWORD, tlsRegistry } from '../support/scripted-registry';
import { editorForTest } from './harness';

const NAME = '<domain:name>precious.example</domain:name>';
const frames = {
  'delete.xml': objectCommand('ietf', 'domain:delete', NAME),
  'info.xml': objectCommand('ietf', 'domain:info', NAME),
  'typo.xml': command('ietf', '<poll op="req"/><c1TRID>abc</c1TRID>'),
};

function workspaceFor(url: string) {
  const profiles = { live: { dialect: 'ietf', url, clientId: 'REG-A', tls: clientTls } };
  return { ...frames, 'epp.config.json': JSON.stringify({ defaultProfile: 'live', profiles }) };
}

test('production: a change is confirmed, the password is asked for once, errors are held back', async () => {
  const registry = await tlsRegistry();
  const editor = await editorForTest({ files: workspaceFor(registry.url) });
  const dialog = editor.page.locator('.monaco-dialog-box');
  await editor.openFile('delete.xml');
  await editor.statusBar.getByText('PRODUCTION: live').waitFor();

  await editor.clickCodeLens('Send to registry');
  await expect.poll(() => dialog.textContent()).toMatch(/domain:delete precious\.example.*Standard EPP.*127\.0\.0\.1/);
  await editor.screenshot('confirmation.png');
  await editor.page.keyboard.press('Enter');
  await editor.pick('live');
  expect(registry.sockets).toEqual([]);

  await editor.page.locator('.editor-actions').getByRole('button', { name: 'Send to Registry' }).click();
  await editor.clickButton('Send to production');
  await editor.answer('Password of REG-A', PASSWORD);
  await editor.codeLens('1000').waitFor();
  expect(registry.verbs()).toEqual(['login', 'delete']);
  await expect.poll(() => editor.webview.locator('body').textContent()).toContain('login');
  expect(await editor.webview.locator('html').innerHTML()).not.toContain(PASSWORD);

  registry.sockets[0].destroy();
  await editor.openFile('info.xml');
  await editor.codeLens('Send to registry').waitFor();
  await editor.page.keyboard.press('Control+Alt+Enter');
  await expect.poll(registry.verbs).toEqual(['login', 'delete', 'login', 'info']);

  await editor.openFile('typo.xml');
  await editor.clickCodeLens('Send to registry');
  await expect.poll(() => dialog.textContent()).toContain('clTRID');
  expect(registry.verbs()).toHaveLength(4);
  await editor.clickButton('Send anyway');
  await expect.poll(() => registry.verbs().at(-1)).toBe('poll');
});

test('cancelling a change that has left says that its outcome is unknown, and offers the info command', async () => {
  const registry = await tlsRegistry({ delete: () => undefined });
  const profiles = {
    mine: {
      dialect: 'ietf',
      url: registry.url,
      clientId: 'REG-A',
      tls: clientTls,
      production: false,
      passwordEnv: 'PW',
    },
  };
  const editor = await editorForTest({ files: frames, settings: { 'epp.profiles': profiles }, env: { PW: PASSWORD } });
  await editor.openFile('delete.xml');
  await editor.statusBar.getByText('practice').click();
  await editor.pick('mine');
  await editor.codeLens('mine').waitFor();
  await editor.clickCodeLens('Send to registry');
  await expect.poll(registry.verbs).toContain('delete');
  await editor.clickButton('Cancel');
  await editor.codeLens('Outcome unknown').waitFor();
  await editor.clickButton('Open domain:info precious.example');
  await editor.page.locator('.view-line', { hasText: '<domain:info' }).first().waitFor();
  expect(registry.verbs()).toEqual(['login', 'delete']);
});

test('an untrusted workspace checks and practises, and reaches nothing else', async () => {
  const registry = await tlsRegistry();
  const editor = await editorForTest({ files: workspaceFor(registry.url), trusted: false });
  await editor.openFile('typo.xml');
  await editor.squiggles('error').waitFor();
  await editor.openFile('info.xml');
  await editor.clickCodeLens('Send to registry');
  await editor.page.locator('.notifications-toasts').getByText('untrusted workspace').waitFor();
  expect(registry.sockets).toEqual([]);

  await editor.clickCodeLens('live');
  await editor.pick('practice');
  await editor.codeLens('practice').waitFor();
  await editor.clickCodeLens('Send to registry');
  await editor.codeLens('2303').waitFor();

  await editor.statusBar.getByText('Standard EPP').click();
  await editor.pick('Ficora');
  await editor.page.locator('.view-line', { hasText: 'name="ficora"' }).waitFor();
  await editor.statusBar.getByText('Ficora').waitFor();
});

test('each registry keeps its own chosen profile', async () => {
  const account = { url: 'tcp://127.0.0.1:1', clientId: 'REG-A', production: false };
  const profiles = { czech: { ...account, dialect: 'fred' }, finnish: { ...account, dialect: 'ficora' } };
  const editor = await editorForTest({ files: { 'epp.config.json': JSON.stringify({ profiles }) } });
  const choose = async (from: string, to: string) => {
    await editor.clickCodeLens(from);
    await editor.pick(to);
    await editor.codeLens(to).waitFor();
  };
  await editor.openFile('fred/1-check.xml');
  await choose('practice · FRED', 'czech');
  await editor.openFile('ficora/3-info.xml');
  await choose('practice · Ficora', 'finnish');
  expect(await editor.squiggles('error').count()).toBe(0);
  await editor.openFile('fred/3-info.xml');
  await editor.codeLens('czech · FRED').waitFor();
  await editor.page.locator('.view-line').last().click({ button: 'right' });
  await editor.page.getByRole('menuitem', { name: /Send to Registry/ }).waitFor();
});
