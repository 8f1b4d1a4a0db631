import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { parseConfig } from '../../src/config/parse';
import { clientTls } from '../support/certificates';
import { EPP } from '../support/epp';
import { domain } from '../support/frames';
import { sessionAt, tlsRegistry } from '../support/scripted-registry';
import { editorForTest } from './harness';

test('another client’s frames appear in the panel, checked and explained, and the controls steer the same registry', async () => {
  const editor = await editorForTest();
  const toasts = editor.page.locator('.notifications-toasts');
  await editor.openFile('ficora/3-info.xml');
  await editor.runCommand('EPP: Start Practice Registry');
  await editor.pick('Ficora');
  const output = editor.page.locator('.output-view .view-lines');
  await expect
    .poll(async () => (await output.textContent())?.replace(/\s/g, ' '))
    .toMatch(/tls:\/\/127\.0\.0\.1:\d+.*REG-A.*practice-reg-a\.pem/);

  const storage = dirname(editor.workspace);
  const config = readdirSync(storage, { recursive: true, encoding: 'utf8' }).find((path) =>
    path.endsWith(join('ficora', 'epp.config.json')),
  );
  const send = (file: string) =>
    promisify(execFile)(
      process.execPath,
      [...EPP, 'send', join(editor.workspace, 'ficora', file), '--force', '--config', join(storage, config!)],
      {
        env: { ...process.env, EPP_PRACTICE_PASSWORD: 'practice-1A' },
      },
    );
  await send('2-create.xml');
  const panel = editor.webview.locator('body');
  await expect.poll(() => panel.textContent()).toMatch(/domain:create esimerkki\.fi \(your client\)[^]*was created/);
  await expect(send('0-start-here.xml')).rejects.toMatchObject({ code: 1 });
  await expect.poll(() => panel.textContent()).toMatch(/Did you mean .?clTRID/);
  expect(await editor.webview.locator('html').innerHTML()).not.toContain('practice-1A');
  await editor.screenshot('own-client.png');

  await editor.clickCodeLens('Send to registry');
  await editor.codeLens('1000').waitFor();
  await editor.runCommand('Advance the Clock');
  await editor.pick('Ficora');
  await editor.answer('How many days', '31');
  await toasts.getByText('clock now says').waitFor();
  await editor.runCommand('Practice: Reset');
  await editor.pick('Ficora');
  await toasts.getByText('as it started').waitFor();
  await editor.clickCodeLens('Send to registry');
  await editor.codeLens('2303').waitFor();
});

test('a client is recorded on its way to production, where its change is refused', async () => {
  const registry = await tlsRegistry();
  const live = { dialect: 'ietf', url: registry.url, clientId: 'REG-A', tls: clientTls };
  const editor = await editorForTest({ files: { 'epp.config.json': JSON.stringify({ profiles: { live } }) } });
  await editor.runCommand('EPP: Record My Client');
  await editor.pick('live');
  await editor.clickButton('Queries Only');
  await editor.statusBar.getByText('Recording live').waitFor();
  const home = dirname(editor.workspace);
  const file = join(
    home,
    readdirSync(home, { recursive: true, encoding: 'utf8' }).find((name) => name.endsWith('proxy/epp.config.json'))!,
  );
  const [{ url, tls }] = parseConfig(readFileSync(file, 'utf8'), file, dirname(file)).profiles;
  await sessionAt(url, { tls }).session.send(domain('delete'));
  await editor.webview.getByText('not by the registry').first().waitFor();
  expect(registry.verbs()).toEqual(['login']);
});
