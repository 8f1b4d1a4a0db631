import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { escapeXml } from '../../src/xml/escape';
import { clientTls } from '../support/certificates';
import { objectCommand } from '../support/checking';
import { domain, epp, login } from '../support/frames';
import { PASSWORD, tlsRegistry } from '../support/scripted-registry';
import type { Editor } from './editor';
import { editorForTest } from './harness';

const AUTH_INFO = 'transfer-Key-7';
const HOSTILE = '<img src=x onerror="document.title=1"><b id="injected">bold</b>';
const NAME = '<domain:name>shop.example</domain:name>';

const answer = (code: number, message: string, data = '') =>
  epp(
    `<response><result code="${code}"><msg>${escapeXml(message)}</msg></result>${data && `<resData>${data}</resData>`}` +
      '<trID><svTRID>SV-20481</svTRID></trID></response>',
  );
const domainData = (name: string, content: string) =>
  `<domain:${name} xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">${content}</domain:${name}>`;
const infoAnswer = (year: number) =>
  answer(
    1000,
    'Command completed successfully',
    domainData(
      'infData',
      `${NAME}<domain:roid>D1-EX</domain:roid><domain:status s="clientTransferProhibited"/>` +
        '<domain:registrant>HOLDER-1</domain:registrant><domain:ns><domain:hostObj>ns1.host.example</domain:hostObj></domain:ns>' +
        `<domain:clID>REG-A</domain:clID><domain:exDate>${year}-04-03T22:00:00Z</domain:exDate>` +
        `<domain:authInfo><domain:pw>${AUTH_INFO}</domain:pw></domain:authInfo>`,
    ),
  );
const checkAnswer = (count: number) => {
  const row = (n: number) => `<domain:cd><domain:name avail="${n % 2}">name${n}.example</domain:name></domain:cd>`;
  return answer(1000, 'Fine', domainData('chkData', Array.from({ length: count }, (_, n) => row(n)).join('')));
};

function partsOf(editor: Editor) {
  const { webview } = editor;
  return {
    rows: webview.getByRole('option'),
    title: webview.getByRole('heading', { level: 1 }),
    response: webview.getByRole('region', { name: 'Response' }),
    filter: webview.getByRole('textbox', { name: 'Filter' }),
    button: (name: string | RegExp) => webview.getByRole('button', { name, exact: true }),
    html: () => webview.locator('html').innerHTML(),
    shows: (text: string) => expect.poll(() => editor.shownText()).toContain(text.replace(/\s/g, '')),
  };
}

async function send(editor: Editor, file: string) {
  await editor.runCommand('Focus First Editor Group');
  await editor.openFile(file);
  await editor.clickCodeLens('Send to registry');
}

/** Accepts the name that the save dialog offers, and gives what is written. */
async function saved({ page }: Editor, offered: RegExp) {
  const input = page.locator('.quick-input-widget input.input');
  await expect.poll(() => input.inputValue()).toMatch(offered);
  await page.locator('.quick-input-list .monaco-list-row').filter({ hasText: '..' }).waitFor();
  const file = await input.inputValue();
  await input.press('Enter');
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toBeTruthy();
  return readFileSync(file, 'utf8');
}

function historyFileOf({ workspace }: Editor) {
  const home = path.dirname(workspace);
  const found = readdirSync(home, { recursive: true, encoding: 'utf8' }).find((name) => name.endsWith('history.jsonl'));
  return path.join(home, found!);
}

test('answers are explained, searched, compared, sent again and kept', async () => {
  let year = 2030;
  const registry = await tlsRegistry({
    info: () => infoAnswer(year++),
    delete: () => answer(2304, HOSTILE),
    check: () => checkAnswer(10_000),
  });
  const live = { dialect: 'ietf', url: registry.url, clientId: 'REG-A', tls: clientTls, passwordEnv: 'PW' };
  const configOf = (profile: object) => JSON.stringify({ defaultProfile: 'live', profiles: { live: profile } });
  const authInfo = `<domain:authInfo><domain:pw>${AUTH_INFO}</domain:pw></domain:authInfo>`;
  const files = {
    'epp.config.json': configOf(live),
    'info.xml': objectCommand('ietf', 'domain:info', NAME + authInfo),
    'other/epp.config.json': configOf({ ...live, clientId: 'REG-OTHER' }),
    'other/info.xml': objectCommand('ietf', 'domain:info', NAME),
    'delete.xml': objectCommand('ietf', 'domain:delete', NAME),
    'check.xml': objectCommand('ietf', 'domain:check', NAME),
    'client.log': `2030-01-02 10:00:00 C: ${login('REG-A', PASSWORD)}\n2030-01-02 10:00:01 S: ${answer(2200, 'No')}\n`,
  };
  const editor = await editorForTest({ files, env: { PW: PASSWORD } });
  const { page, webview } = editor;
  const { rows, title, response, filter, button, html, shows } = partsOf(editor);
  const toast = (text: string) => page.locator('.notifications-toasts').getByText(text);
  const textOf = (locator: typeof title) => expect.poll(() => locator.textContent());

  // The explanation, the raw XML and the connection
  await send(editor, 'info.xml');
  await textOf(response).toContain('clientTransferProhibited');
  expect(await rows.locator('.label').allTextContents()).toEqual(['greeting', 'login', 'domain:info shop.example']);
  expect(await webview.locator('.banner').textContent()).toContain(`PRODUCTIONREG-A at ${registry.url}`);
  expect(await webview.locator('.connection').textContent()).toMatch(/\d+ bytes.*TLSv1/);
  await editor.screenshot('panel-production.png');
  await button('XML').click();
  await textOf(response).toContain('\n        <domain:roid>D1-EX</domain:roid>\n');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button('Copy the response').click();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(clipboard).toBe(infoAnswer(2030).replace(AUTH_INFO, '********'));
  await button('Explained').click();

  // A divider is dragged, and the answer is searched
  const heightOf = async () => (await webview.locator('.timeline').boundingBox())!.height;
  const [before, divider] = [
    await heightOf(),
    (await webview.getByRole('separator', { name: 'Height of the timeline' }).boundingBox())!,
  ];
  await page.mouse.move(divider.x + 50, divider.y + divider.height / 2);
  await page.mouse.down();
  await page.mouse.move(divider.x + 50, divider.y + 90, { steps: 4 });
  await page.mouse.up();
  await expect.poll(heightOf).toBeGreaterThan(before + 60);
  const dragged = await heightOf();
  await title.click();
  await page.keyboard.press('Control+f');
  await page.locator('.simple-find-part.visible').waitFor();
  await page.keyboard.type('D1-EX\n');
  await expect.poll(() => title.evaluate(() => String(getSelection()))).toBe('D1-EX');
  await page.keyboard.press('Escape');

  // Secrets and XPath
  await button('Run an XPath').click();
  await page.keyboard.type('//domain:pw');
  const found = webview.getByRole('group', { name: 'XPath result' });
  await textOf(found).toBe('1 match********');
  expect(await html()).not.toContain(AUTH_INFO);
  await button('Reveal secrets').click();
  await textOf(found).toContain(AUTH_INFO);
  await button('Hide secrets').click();
  await expect.poll(html).not.toContain(AUTH_INFO);
  await button('Run an XPath').click();

  // Sending again, comparing, and the next step
  await button('Send again').click();
  await textOf(response).toContain('2031-04-03');
  expect(registry.frames.at(-1)).toBe(registry.frames.at(-2));
  await button('Compare with another answer').click();
  await editor.pick('domain:info');
  await page.locator('.monaco-diff-editor .line-insert').first().waitFor();
  await webview.getByRole('group', { name: 'Next steps' }).getByRole('button', { name: /renew/i }).click();
  await shows('use profile="live"');
  await shows('2031-04-03</domain:curExpDate>');
  expect(registry.verbs()).toEqual(['login', 'info', 'info']);

  // A registry's text stays text, and a change is confirmed every time
  await send(editor, 'delete.xml');
  await editor.clickButton('Send to production');
  await textOf(response).toContain(HOSTILE);
  expect(await webview.locator('img, #injected').count()).toBe(0);
  await button('Send again').click();
  await page.locator('.monaco-dialog-box').getByText('shop.example to PRODUCTION').waitFor();
  await page.locator('.monaco-dialog-box').getByRole('button', { name: 'Cancel' }).click();

  // The filter, by keyboard
  await button('Show only failures').press('Enter');
  await expect.poll(() => rows.count()).toBe(1);
  await page.keyboard.press('/');
  await page.keyboard.press('Escape');
  await page.keyboard.type('2030-04');
  await textOf(response).toContain('2030-04-03');
  expect(await rows.count()).toBe(1);
  for (const key of ['Escape', 'ArrowDown', 'Home', 'ArrowDown']) await page.keyboard.press(key);
  await textOf(title).toBe('login');
  expect(await html()).not.toContain(PASSWORD);
  for (const key of ['Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect.poll(html).toContain(PASSWORD);

  // 10,000 rows
  await send(editor, 'check.xml');
  await textOf(response).toContain('1–100 of 10,000');
  expect(await html()).not.toContain(PASSWORD);
  const sort = response.getByRole('columnheader').first().getByRole('button');
  await sort.click();
  await sort.click();
  await button('Next page').click();
  expect(await response.getByRole('cell').first().textContent()).toBe('name9899.example');
  await button(/^Export .* as CSV$/)
    .first()
    .click();
  const csv = (await saved(editor, /\.csv$/)).trim().split('\n');
  expect([csv.length, csv[1].split(',')[0]]).toEqual([10_001, 'name9999.example']);

  // An untitled frame would go to the first folder's `live`, which is another account
  await send(editor, 'other/info.xml');
  await textOf(response).toContain('2032-04-03');
  await button(/^Renew/).click();
  expect(await saved(editor, /other.renew.*\.xml$/)).toContain('<?epp use profile="live"?>');
  await shows('2032-04-03</domain:curExpDate>');

  await editor.runCommand('EPP: Export Transcript');
  const transcript = await saved(editor, /transcript\.txt$/);
  const stored = readFileSync(historyFileOf(editor), 'utf8');
  for (const text of [transcript, stored]) {
    expect(text).toContain('SV-20481');
    expect(text).not.toMatch(new RegExp(`${PASSWORD}|${AUTH_INFO}`));
  }

  // A reload, with 5,000 older exchanges
  const sample = JSON.parse(stored.split('\n').find((text) => text.includes('domain:delete'))!);
  const older = Array.from({ length: 5000 }, (_, n) => {
    const name = `old${n}.example`;
    return `${JSON.stringify({ ...sample, id: name, label: `domain:info ${name}`, request: domain('info', name) })}\n`;
  });
  writeFileSync(historyFileOf(editor), older.join('') + stored);
  await page.reload();
  await textOf(webview.locator('.count')).toMatch(/^5,0\d\d exchanges$/);
  expect([(await rows.count()) < 50, await heightOf()]).toEqual([true, dragged]);
  await filter.fill('old4321.');
  await textOf(title).toBe('domain:info old4321.example');
  await filter.fill('2031-04');
  await textOf(response).toContain('2031-04-03');
  const sent = registry.verbs().filter((verb) => verb !== 'logout');
  await button('Send again').click();
  await toast('held a secret').waitFor();
  await shows('********');
  writeFileSync(path.join(editor.workspace, 'epp.config.json'), configOf({ ...live, clientId: 'REG-B' }));
  await button('Send again').click();
  await toast('now means').waitFor();
  expect(registry.verbs().filter((verb) => verb !== 'logout')).toEqual(sent);

  await button('Clear the history').click();
  const file = historyFileOf(editor);
  await editor.clickButton('Clear');
  await webview.getByText('Nothing has been sent yet').waitFor();
  expect(existsSync(file)).toBe(false);

  // A log
  await page.getByRole('tab', { name: /EPP Session/ }).click({ button: 'middle' });
  await editor.openFile('client.log');
  await editor.runCommand('EPP: Open Log as Session');
  await editor.pick('client.log');
  await textOf(response).toContain('2200');
  expect(await html()).not.toContain(PASSWORD);
  expect([await button('Send again').count(), existsSync(file)]).toEqual([0, false]);
  await textOf(webview.locator('.log-summary')).toMatch(/failed or got no answer[^]*2200/);
  await button('Save as Script').click();
  await page.getByPlaceholder('Which exchanges?').press('Enter');
  await shows('<?epp expect code="2200"?>');
  await shows('{{$env EPP_PW_1}}');
}, 300_000);
