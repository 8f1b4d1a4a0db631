import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { clientTls } from '../support/certificates';
import { PROXIES } from '../support/proxies';
import { PASSWORD, tlsRegistry } from '../support/scripted-registry';
import { editorForTest } from './harness';

test('a registry is added, diagnosed, connected to and logged out of, from the EPP view', async () => {
  const registry = await tlsRegistry();
  const files = {
    'mine.pem': readFileSync(clientTls.cert),
    'mine.key': readFileSync(clientTls.key),
    'theirs.pem': readFileSync(clientTls.ca),
  };
  const editor = await editorForTest({ files, theme: 'light' });
  const { page } = editor;
  await page.locator('.activitybar').getByRole('tab', { name: 'EPP' }).click();
  await page.getByRole('treeitem').filter({ hasText: 'practice-b' }).waitFor();

  await editor.runCommand('EPP: Add Registry');
  await editor.pick('Ficora');
  await page.locator('.quick-input-list').getByText('epp.domain.fi').waitFor();
  await editor.answerAtOnce('Add Registry (2/6)', new URL(registry.url).host);
  await editor.asks('What happens there?');
  await editor.pick('Production');
  await editor.answer('Your registrar id', 'REG-A');
  await editor.pick('mine.pem');
  await editor.asks('Its private key');
  await editor.pick('mine.key');
  await editor.asks('vouches for the server');
  await editor.pick('theirs.pem');
  await editor.answer('A name for this profile', 'fi');

  await editor.clickButton('Diagnose Connection');
  await editor.answer('Password of REG-A', PASSWORD);
  await page.locator('.notifications-toasts').getByText('Every step works').waitFor();
  const tls = { cert: 'mine.pem', key: 'mine.key', ca: 'theirs.pem' };
  expect(JSON.parse(readFileSync(join(editor.workspace, 'epp.config.json'), 'utf8'))).toEqual({
    profiles: { fi: { dialect: 'ficora', url: registry.url, clientId: 'REG-A', tls, production: true } },
  });

  const row = page.getByRole('treeitem').filter({ hasText: 'PRODUCTION' });
  await row.hover();
  await row.getByRole('button', { name: 'Connect' }).click();
  await expect.poll(() => row.textContent()).toContain('logged in');
  await editor.screenshot('connections.png');

  await editor.runCommand('EPP: Log Out');
  await editor.pick('fi');
  await page.locator('.monaco-dialog-box').getByText('every connection of REG-A').waitFor();
  expect(registry.verbs()).toEqual(['login', 'login']);
  await editor.clickButton('Log out everywhere');
  await expect.poll(() => row.textContent()).toContain('not connected');
  expect(registry.verbs()).toEqual(['login', 'login', 'logout']);

  // A failure has a row in the panel, and the button that mends it
  await editor.runCommand('Notifications: Clear All Notifications');
  writeFileSync(join(editor.workspace, 'theirs.pem'), 'no certificate');
  await editor.runCommand('View: Close All Editors');
  await row.hover();
  await row.getByRole('button', { name: 'Connect' }).click();
  await editor.clickButton('Edit Profile');
  await page.getByRole('tab', { name: /epp.config.json/ }).waitFor();
  await editor.runCommand('EPP: Show Session');
  await editor.webview.getByText('theirs.pem').first().waitFor();

  await editor.runCommand('EPP: Remove Profile');
  await editor.pick('fi');
  await editor.clickButton('Remove');
  await row.waitFor({ state: 'detached' });
  expect(JSON.parse(readFileSync(join(editor.workspace, 'epp.config.json'), 'utf8'))).toEqual({ profiles: {} });
});

test('a failed first connection leads to a route and a pin, and a password is changed', async () => {
  const [registry, { proxy, asked }] = [await tlsRegistry({}, { requestCert: false }), await PROXIES.socks5()];
  const editor = await editorForTest();
  const { page } = editor;
  await editor.runCommand('EPP: Add Registry');
  await editor.pick('Standard EPP');
  // The test's proxy takes every host for 127.0.0.1, the only one that the registry listens on.
  await editor.answer('The address', `127.0.0.2:${new URL(registry.url).port}`);
  await editor.pick('A test system');
  await editor.answer('Your registrar id', 'REG-A');
  await editor.pick('No client certificate');
  await editor.pick('Trust the usual');
  await editor.answer('A name for this profile', 'cz');
  await editor.pick('Through a bastion');
  await editor.answer('ssh -N -D', proxy);
  await page.locator('.monaco-dialog-box').getByText('CN=Example CA').waitFor();
  await editor.screenshot('review-certificate.png');
  await editor.clickButton('Pin This Certificate');
  await page.locator('.notifications-toasts').getByText('is added').waitFor();
  const { profiles } = JSON.parse(readFileSync(join(editor.workspace, 'epp.config.json'), 'utf8'));
  expect([profiles.cz, asked.length, registry.frames]).toMatchObject([
    { proxy, tls: { fingerprint: expect.any(String) } },
    2,
    [],
  ]);

  await editor.runCommand('EPP: Change Password');
  await editor.pick('cz');
  await editor.answer('6 to 16 characters', 'Fresh-pass-2');
  await editor.answer('Type it again', 'Fresh-pass-2');
  await editor.clickButton('Change Password');
  await editor.answer('Password of REG-A', PASSWORD);
  await page.locator('.notifications-toasts').getByText('is changed, and stored').waitFor();
  expect(registry.frames).toEqual([expect.stringContaining('<newPW>Fresh-pass-2<')]);
});
