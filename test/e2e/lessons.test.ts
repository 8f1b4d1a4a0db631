import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import type { Editor } from './editor';
import { editorForTest, launchEditor } from './harness';

const frame = (body: string) => `<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><command>${body}</command></epp>`;
const info = (name: string) =>
  frame(
    `<info><domain:info xmlns:domain="urn:ietf:params:xml:ns:domain-1.0"><domain:name>${name}</domain:name></domain:info></info>`,
  );
const files = {
  'a-failing.eppx': [
    info('taken.example'),
    '<?epp expect xpath="//domain:clID" equals="REG-A"?>',
    info('theirs.example'),
    info('spare.example'),
  ].join('\n'),
  'a-stepped.eppx': [
    '<?epp reset?>',
    '<?epp capture name="id" xpath="//epp:msgQ/@id"?>',
    frame('<poll op="req"/>'),
    frame('<poll op="ack" msgID="{{id}}"/>'),
  ].join('\n'),
};

let editor: Editor;
beforeAll(async () => void (editor = await launchEditor({ files })));
afterEach(async ({ task }) => {
  if (task.result?.state !== 'fail') return;
  console.log(await editor.screenshot(`failed-${task.id}.png`));
  await editor.close();
  editor = await launchEditor({ files });
});
afterAll(() => editor?.close());

const step = (id: string) => editor.page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
const ticked = (id: string) => step(id).locator('.codicon.complete');
const testRow = (label: string | RegExp) =>
  editor.page.locator('.test-explorer .monaco-list-row').filter({ hasText: label });
const inState = (label: string, state: string) => testRow(label).locator(`.codicon-testing-${state}-icon`);
const passed = (title: string | RegExp) => editor.codeLens(title).locator('.codicon-pass');

/** Of the session panel and the walkthrough's page together. */
async function webviewText({ page } = editor) {
  const texts = page
    .frames()
    .slice(1)
    .map((frame) =>
      frame
        .locator('body')
        .textContent({ timeout: 1000 })
        .catch(() => ''),
    );
  return (await Promise.all(texts)).join();
}

async function openWalkthrough() {
  await editor.runCommand('Welcome: Open Walkthrough');
  await editor.pick('Get Started with EPP');
  await step('open').waitFor();
}

async function press(id: string, button: string) {
  if (!(await step(id).getByText(button, { exact: true }).isVisible())) await step(id).locator('.step-title').click();
  await step(id).getByText(button, { exact: true }).click();
}

async function show(file: string) {
  await editor.runCommand('Notifications: Clear All Notifications');
  await editor.openFile(file);
  await editor.codeLens('Run all').first().waitFor();
}

test('the walkthrough leads to a first answer, and ticks off each step', async () => {
  await openWalkthrough();
  await editor.screenshot('walkthrough-start.png');
  await press('open', 'Open a Frame');
  await editor.squiggles('error').first().waitFor();
  await ticked('open').waitFor();
  expect(await ticked('fix').count()).toBe(0);

  await editor.page.locator('.view-line').getByText('c1TRID').first().click();
  await editor.runCommand('Quick Fix');
  await editor.page
    .locator('.action-widget')
    .getByText(/clTRID/)
    .first()
    .waitFor();
  await editor.page.keyboard.press('Enter');
  await ticked('fix').waitFor();
  expect(await ticked('send').count()).toBe(0);

  await editor.clickCodeLens('Send to registry');
  await passed('1000').waitFor();
  await ticked('send').waitFor();
  await expect.poll(() => webviewText()).toContain('example.pl is available');
  await editor.screenshot('walkthrough-answer.png');
  await press('read', 'Show Session');
  await ticked('read').waitFor();

  await press('connect', 'Add Registry');
  await editor.page.locator('.quick-input-widget').waitFor();
  await editor.page.keyboard.press('Escape');
  await ticked('connect').waitFor();
});

test('a lesson opens from the walkthrough, and runs with its results inline', async () => {
  await press('learn', 'Open Lesson');
  await editor.page.locator('.quick-input-list').getByText('EPP: Result codes').waitFor();
  await editor.screenshot('lesson-list.png');
  await editor.pick('EPP: The poll queue');
  await editor.codeLens('Run all · 6 frames').waitFor();
  await editor.runCommand('View: Close Editors in Other Groups');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await editor.clickCodeLens('Run all');
  await passed(/As expected.*1301/).waitFor();
  await passed(/As expected.*pending/).waitFor();
  await passed(/1301.* ms/)
    .first()
    .waitFor();
  await expect.poll(() => webviewText()).toContain('1300');
  await editor.screenshot('lesson.png');
});

test('a failing expectation shows expected beside actual, and which frames went out', async () => {
  await show('a-failing.eppx');
  await editor.clickCodeLens('Run all');
  await editor.codeLens(/Expected .*REG-A.*, but got .*REG-B/).waitFor();
  await editor.answerOf('1000 theirs').filter({ hasText: '✗' }).waitFor();
  await editor.webview.getByText('Not as expected').first().waitFor();
  await editor.page.locator('.notifications-toasts').getByText('3 frames: 1 passed, 1 failed, 1 not sent').waitFor();
  await editor.page.locator('.notifications-toasts').getByText('2 frames went out, and 1 did not').waitFor();
  await editor.screenshot('script-failure.png');
  await editor.clickButton('Show Which');
  const account = editor.page.locator('.editor-group-container.active .view-lines');
  await expect.poll(() => account.innerText()).toMatch(/were\ssent[^]*taken[^]*theirs[^]*not\ssent[^]*spare/);
});

test('frames sent one at a time share their captures', async () => {
  await show('a-stepped.eppx');
  await editor.clickCodeLens('Send to registry', 0);
  await passed('1301').waitFor();
  await editor.clickCodeLens('Send to registry', 1);
  await passed('1000').waitFor();
  await editor.screenshot('script-stepped.png');
});

test('the Test Explorer lists scripts and frames, and shows how each fared', async () => {
  await editor.runCommand('Testing: Focus on Test Explorer View');
  const expand = async (label: string | RegExp) => {
    const row = testRow(label).first();
    if ((await row.getAttribute('aria-expanded')) !== 'true') await row.locator('.monaco-tl-twistie').click();
  };
  // Run all, in the editor, has left its result here.
  await inState('a-failing.eppx', 'failed').waitFor();
  for (const folder of ['lessons', /^epp/]) await expand(folder);
  const script = '01-greeting-and-login.eppx';
  await testRow(script).hover();
  await testRow(script).getByRole('button', { name: 'Run Test' }).click();
  await inState(script, 'passed').waitFor();
  for (const file of [script, 'a-failing.eppx']) await expand(file);
  await inState('login REG-A', 'passed').waitFor();
  await inState('info taken.example', 'passed').waitFor();
  await inState('info theirs.example', 'failed').waitFor();
  await inState('info spare.example', 'skipped').waitFor();
  await editor.screenshot('test-explorer.png');

  await editor.openFile('lessons/epp/01-greeting-and-login.eppx');
  await passed(/As expected.*objURI/).waitFor();
});

test('with no folder open, a lesson runs and the walkthrough starts a command', async () => {
  await editor.page.goto(new URL('/?ew=true', editor.page.url()).href);
  await editor.runCommand('EPP: Open Lesson');
  await editor.answer('EPP: Result codes', 'Ficora: Change the holder');
  await editor.clickCodeLens('Run all');
  await passed(/1000.* ms/)
    .first()
    .waitFor();

  await openWalkthrough();
  await ticked('learn').waitFor();
  await step('write').locator('.step-title').click();
  await expect.poll(webviewText).toContain('Start from a task');
  await press('write', 'New Command');
  await editor.pick('FRED');
  await editor.pick('Domain: Check');
  await editor.statusBar.getByText('FRED').waitFor();
  await editor.page.getByRole('tab', { name: 'Walkthrough' }).click();
  await ticked('write').waitFor();
});

test('with its setting, as after npm start, the window opens on the walkthrough and a first frame', async () => {
  const first = await editorForTest({
    settings: { 'epp.openWalkthrough': true },
    theme: 'light',
    viewport: { width: 1400, height: 900 },
  });
  await first.page.locator('.getting-started-step').first().waitFor();
  await first.page.getByRole('tab', { name: /nask-start-here\.xml/ }).waitFor();
  await first.squiggles('error').first().waitFor();
  await first.screenshot('first-minute.png');
  await first.page.locator('.view-line').getByText('c1TRID').first().hover();
  await first.page.locator('.monaco-hover a.code-link').click();
  await first.page.getByRole('tab', { name: /schema .*\.md/ }).waitFor();
  await expect.poll(() => webviewText(first)).toMatch(/schema\/[\w-]+/);
  await first.screenshot('rule-page.png');
});
