import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import type { Editor } from './editor';
import { launchEditor } from './harness';

const files = { 'fred.xml': '', 'nask.xml': '', 'ficora.eppx': '', 'other.xml': '<project>\n</project>\n' };

let editor: Editor;
const launch = async () =>
  void (editor = await launchEditor({ files, hasDefaults: true, viewport: { width: 1400, height: 900 } }));
beforeAll(launch);
afterEach(async ({ task }) => {
  if (task.result?.state !== 'fail') return;
  console.log(await editor.screenshot(`failed-${task.id}.png`));
  await editor.close();
  await launch();
});
afterAll(() => editor?.close());

const press = (key: string) => editor.page.keyboard.press(key);
const shows = (text: string) => expect.poll(() => editor.shownText()).toContain(text.replace(/\s/g, ''));
const focused = (label: string | RegExp) => editor.suggestion(label).and(editor.page.locator('.focused')).waitFor();
const language = (name: string) => editor.statusBar.getByText(name, { exact: true }).waitFor();

/** The language server starts with the first empty file, and may miss the first letters. */
async function choose(typed: string, label: string) {
  await editor.type(typed);
  await expect
    .poll(
      async () =>
        (await editor.suggestion(label).count()) || void (await press('Escape'), await press('Control+Space')),
      { interval: 2000 },
    )
    .toBeTruthy();
  await focused(label);
  await press('Tab');
}

async function send() {
  await editor.codeLens('Send to registry').first().waitFor();
  await press('Control+Alt+Enter');
}

test('a NASK update is written tag by tag in an empty file, and sent', async () => {
  await editor.openFile('nask.xml');
  await choose('<epp', 'An empty frame for NASK 2.1');
  await language('EPP Frame');
  await editor.type('<command>\n<update>\n');
  await shows('<command><update></update></command></epp>');
  await choose('<domain:u', 'domain:update');
  await editor.type('taken.pl');
  await press('End');
  await editor.type('\n<domain:add>\n<');
  await editor.suggestion('domain:status').waitFor();
  expect(await editor.suggestion('domain:contact').count()).toBe(0);
  await choose('domain:st', 'domain:status');
  await editor.suggestion(/clientHold\s*\w+ \w+/).waitFor();
  expect(await editor.suggestion(/^server/).count()).toBe(0);
  await editor.screenshot('typing-choices.png');
  await choose('clientH', 'clientHold');
  await shows('<domain:name>taken.pl</domain:name><domain:add><domain:status s="clientHold"');
  await send();
  await editor.answerOf('1000').waitFor();
});

test('renaming a tag renames its twin, by typing and with F2', async () => {
  await editor.openFile('nask.xml');
  await editor.page.locator('.view-line').getByText('add', { exact: false }).first().click();
  await press('End');
  await press('ArrowLeft');
  await editor.page.locator('.linked-editing-decoration').first().waitFor();
  for (let letter = 0; letter < 3; letter++) await editor.page.keyboard.press('Backspace', { delay: 100 });
  await editor.type('rem');
  await shows('</domain:rem>');
  await press('Escape');
  await press('F2');
  await editor.page.locator('.rename-box input:focus').waitFor();
  await editor.type('domain:add\n');
  await expect.poll(() => editor.shownText()).toMatch(/<domain:add>.*<\/domain:add>/);
});

test('a FRED create is filled in with Tab, though Emmet is awake, and its refusal is explained in place', async () => {
  await editor.openFile('other.xml');
  await language('XML');
  for (const name of ['first.cz', 'moje.cz']) {
    await editor.runCommand('EPP: New Command');
    await editor.pick('FRED');
    await editor.page.getByPlaceholder('To do what?').waitFor();
    await editor.type(`${name === 'moje.cz' ? 'domain:create' : 'domain create'}\n`);
    await shows('<domain:name>example.cz<');
    await editor.type(`${name}\t\tNSSET-1\t`);
    await shows(`<domain:name>${name}</domain:name><domain:period unit="y">1</domain:period><domain:nsset>NSSET-1<`);
  }
  await editor.page.getByRole('tab', { name: /fred-domain-create-2\.xml/ }).waitFor();
  await send();
  await editor.answerOf('1000').waitFor();
  await editor.page.locator('.notifications-toasts').getByText('Sending').waitFor({ state: 'detached' });
  await send();
  await editor.answerOf('2302').waitFor();
  await editor.squiggles('error').waitFor();
  await editor.answerOf('2302').getByText('2302').hover();
  const hover = editor.page.locator('.monaco-hover').filter({ hasText: 'Show in the session panel' });
  await hover.getByText('already exists').first().waitFor();
  await editor.screenshot('typing-refusal-1400.png');
  await press('Escape');

  await editor.page.setViewportSize({ width: 1000, height: 800 });
  await editor.page.waitForTimeout(1000);
  await editor.screenshot('typing-refusal-1000.png');
  const view = (await editor.page.locator('.editor-group-container.active').boundingBox())!;
  const code = (await editor.page.locator('.view-line').getByText('2302').boundingBox())!;
  expect(view.width).toBeLessThan(500);
  expect(code.x + code.width).toBeLessThan(view.x + view.width);
  await shows('2302 The object already exists');
  await editor.page.setViewportSize({ width: 1400, height: 900 });
});

test('an empty file offers whole frames', async () => {
  await editor.openFile('fred.xml');
  await choose('<epp-fred-domain-create', 'FRED: Domain: Register');
  await editor.type('dalsi.cz\t');
  await shows('<domain:name>dalsi.cz</domain:name>');
  await press('Escape');
  await send();
  await editor.answerOf('1000').waitFor();
});

test('a Ficora contact is filled in with Tab in a script, and no value turns into a frame', async () => {
  await editor.openFile('ficora.eppx');
  await choose('ficora-contact-create-pe', 'ficora-contact-create-person');
  await editor.type('Maija\tfred\t\tOtakaari 1\tEspoo\t02150\t\t');
  await shows('<contact:firstname>Maija</contact:firstname><contact:lastname>fred</contact:lastname>');
  await shows('<contact:city>Espoo</contact:city><contact:pc>02150</contact:pc><contact:cc>FI</contact:cc>');
  await send();
  await editor.page.locator('.notifications-toasts').getByText('Sending').waitFor({ state: 'detached' });
  await press('Control+Home');
  await editor.answerOf('1000').waitFor();
  expect(await editor.page.locator('.editor-group-container').count()).toBe(2);
  await editor.screenshot('typing-contact.png');
});
