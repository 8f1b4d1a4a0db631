import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { EPP } from '../support/epp';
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
  await editor.page.getByText('How many days').waitFor();
  await editor.answer('31');
  await toasts.getByText('clock now says').waitFor();
  await editor.runCommand('Practice: Reset');
  await editor.pick('Ficora');
  await toasts.getByText('as it started').waitFor();
  await editor.clickCodeLens('Send to registry');
  await editor.codeLens('2303').waitFor();
});
