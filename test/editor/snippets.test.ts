import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, lensTitles, open } from './support';

const HELLO = '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><hello/></epp>';
const run = vscode.commands.executeCommand;

async function offeredIn(name: string, text: string) {
  const { document } = await open(name, text);
  const end = document.positionAt(text.length);
  const { items } = await run<vscode.CompletionList>('vscode.executeCompletionItemProvider', document.uri, end);
  return items.map(({ label }) => (typeof label === 'string' ? label : label.label));
}

describe('snippets', () => {
  afterEach(() => run('workbench.action.revertAndCloseActiveEditor'));

  it('are offered in a script, and not in XML that is not EPP', async () => {
    assert.ok((await offeredIn('offered.eppx', 'fred-')).includes('fred-domain-create'));
    assert.ok(!(await offeredIn('other.xml', '<project>fred-')).includes('fred-domain-create'));
  });

  it('New Command leaves other XML alone, and opens a document with live tab stops', async () => {
    const other = await open('project.xml', '<project/>');
    await run('epp.newCommand', 'ficora', 'ficora-domain-create-glue');
    const editor = vscode.window.activeTextEditor!;
    const selected = () => editor.selections.map((selection) => editor.document.getText(selection)).join();

    assert.equal(other.document.getText(), '<project/>');
    assert.ok(editor.document.isUntitled);
    assert.match(editor.document.fileName, /ficora-domain-create-glue\.xml$/);
    await eventually('our language', () => editor.document.languageId === 'epp-frame');
    assert.equal(other.document.languageId, 'xml');
    await eventually('the name and its copies', () => selected() === 'example.fi,example.fi,example.fi');
    await run('jumpToNextSnippetPlaceholder');
    await eventually('the period', () => selected() === '1');
  });

  it('a frame stays XML if the user switches it back, or asks for that', async () => {
    const { document } = await open('switched.xml', HELLO);
    await eventually('our language', () => document.languageId === 'epp-frame');
    await vscode.languages.setTextDocumentLanguage(document, 'xml');
    const settings = vscode.workspace.getConfiguration('epp');
    const later = (await open('later.xml', HELLO)).document;
    await eventually('our language', () => later.languageId === 'epp-frame');
    assert.equal(document.languageId, 'xml');
    try {
      await settings.update('keepXmlLanguage', true);
      await eventually('XML', () => later.languageId === 'xml');
      assert.match((await lensTitles(later)).join(), /Send to registry/);
    } finally {
      await settings.update('keepXmlLanguage', undefined);
    }
  });

  it('New Command fills an empty XML file, with dates and keys worked out', async () => {
    const { document } = await open('empty.xml', '\n');
    await run('epp.newCommand', 'fred', 'fred-enum-renew');
    const [expiry, validation] = [/curExpDate>(.*?)</, /valExDate>(.*?)</].map((date) =>
      Date.parse(date.exec(document.getText())![1]!),
    );
    assert.ok(expiry! > validation! && validation! > Date.now());

    await run('epp.newCommand', 'nask-2.1', 'nask-domain-create');
    assert.match(vscode.window.activeTextEditor!.document.getText(), /pw>Key1-[\da-f]{12}</);
  });

  it('New Command goes after the frame at the cursor of a script', async () => {
    const editor = await open('two.eppx', `${HELLO}\n<!-- second -->\n${HELLO}\n`);
    editor.selection = new vscode.Selection(0, 10, 0, 10);
    await run('epp.newCommand', 'fred', 'fred-credit-info');
    const [first, added, last] = editor.document.getText().split('\n\n');

    assert.equal(first, HELLO);
    assert.match(added!, /^<\?xml[^]*<fred:creditInfo\/>[^]*<\/epp>$/);
    assert.equal(last, `<!-- second -->\n${HELLO}\n`);
  });
});
