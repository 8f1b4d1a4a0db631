import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { clientTls } from '../support/certificates';
import { domain, reply } from '../support/frames';
import { PASSWORD, tlsRegistry } from '../support/scripted-registry';
import { create, KEY } from '../support/two-registries';
import { editorForTest } from './harness';

const profileAt = (url: string, production: boolean) => ({
  dialect: 'ietf',
  url,
  clientId: 'REG-A',
  tls: clientTls,
  passwordEnv: 'PW',
  production,
});

test('a frame goes where its lens says, and a result stays with the profile that gave it', async () => {
  const [one, two, live] = [await tlsRegistry(), await tlsRegistry(), await tlsRegistry()];
  const profiles = { one: profileAt(one.url, false), two: profileAt(two.url, false), live: profileAt(live.url, true) };
  const configOf = (defaultProfile: string) => JSON.stringify({ defaultProfile, profiles });
  const files = {
    '../epp.config.json': configOf('one'),
    'hidden/a.xml': domain('delete'),
    'a.xml': create('new.example'),
  };
  const editor = await editorForTest({ files, env: { PW: PASSWORD }, viewport: { width: 1000, height: 700 } });
  const { page, workspace } = editor;

  // A configuration above the workspace folder is followed.
  await editor.openFile('a.xml');
  await editor.codeLens('one ·').waitFor();
  await expect
    .poll(
      () => (
        writeFileSync(path.join(workspace, '../epp.config.json'), configOf('two')),
        editor.codeLens('two ·').count()
      ),
      { interval: 1500 },
    )
    .toBe(1);

  // With Replace open, the keys replace.
  await page.keyboard.press('Control+h');
  await page.keyboard.type('new.example');
  await page.keyboard.press('Tab');
  await page.keyboard.type('newer.example');
  await editor.runCommand('Focus Active Editor Group');
  await page.keyboard.press('Control+Alt+Enter');
  await page.locator('.view-line', { hasText: 'newer.example' }).waitFor({ state: 'attached' });
  expect(two.sockets).toEqual([]);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+Alt+Enter');
  await editor.answerOf('1000').waitFor();

  await editor.statusBar.getByText('two').click();
  await editor.pick('live');
  await editor.codeLens('PRODUCTION').waitFor();
  await editor.answerOf('1000').waitFor({ state: 'detached' });
  await editor.clickCodeLens('Send to registry');
  await expect.poll(() => page.locator('.monaco-dialog-box').textContent()).toContain('newer.example: register for');
  await editor.screenshot('confirmation.png');
  await editor.clickButton('Preview');
  const preview = page.locator('.monaco-editor[data-uri^="epp-preview"]');
  await expect.poll(() => preview.textContent()).toMatch(/To\sPRODUCTION\sat/);
  expect(await preview.textContent()).not.toContain(KEY);
  await editor.screenshot('preview.png');

  // No watcher sees the target of a link change.
  const target = path.join(workspace, '..', 'elsewhere.json');
  writeFileSync(target, configOf('one'));
  symlinkSync(target, path.join(workspace, 'hidden', 'epp.config.json'));
  await editor.openFile('hidden/a.xml');
  await editor.codeLens('one ·').waitFor();
  await page.waitForTimeout(2000);
  writeFileSync(target, configOf('two'));
  await page.keyboard.press('Control+Alt+Enter');
  await expect
    .poll(() => page.locator('.monaco-dialog-box').textContent())
    .toMatch(/Shown: .*profile one.*Now: .*profile two/s);
  await editor.clickButton('Cancel');
  expect([one.verbs(), two.verbs(), live.verbs()]).toEqual([[], ['login', 'create'], []]);
});

test('a change is in the history before it leaves, and sending it again after no answer says so first', async () => {
  const onDisk: string[] = [];
  const registry = await tlsRegistry({
    delete: (socket) => {
      const home = path.dirname(editor.workspace);
      const file = readdirSync(home, { recursive: true, encoding: 'utf8' }).find((name) =>
        name.endsWith('history.jsonl'),
      );
      return onDisk.push(readFileSync(path.join(home, file!), 'utf8')) === 1 ? socket.destroy() : reply(2303);
    },
  });
  const config = JSON.stringify({ defaultProfile: 'mine', profiles: { mine: profileAt(registry.url, false) } });
  const editor = await editorForTest({
    files: { 'epp.config.json': config, 'a.xml': domain('delete') },
    env: { PW: PASSWORD },
  });
  await editor.openFile('a.xml');
  await editor.clickCodeLens('Send to registry');
  await editor.answerOf('Outcome unknown').waitFor();
  expect(onDisk[0]).toContain('Outcome unknown: `domain:delete one.example`');
  await expect.poll(() => editor.webview.getByRole('option').last().textContent()).toContain('Outcome unknown');

  await editor.clickCodeLens('Send to registry');
  const dialog = editor.page.locator('.monaco-dialog-box');
  await expect
    .poll(() => dialog.textContent())
    .toMatch(/Open domain:info one\.example.*may have been carried out already/s);
  expect(onDisk).toHaveLength(1);
  await editor.clickButton('Send it again');
  await editor.answerOf('2303').waitFor();
});
