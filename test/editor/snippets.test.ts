import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, open } from './support';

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
    assert.equal(editor.document.languageId, 'xml');
    await eventually('the name and its copies', () => selected() === 'example.fi,example.fi,example.fi');
    await run('jumpToNextSnippetPlaceholder');
    await eventually('the period', () => selected() === '1');
  });

  it('New Command fills an empty XML file, with dates and keys worked out', async () => {
    const { document } = await open('empty.xml', '\n');
    await run('epp.newCommand', 'fred', 'fred-enum-renew');
    assert.match(
      document.getText(),
      new RegExp(`^<\\?xml[^$]*curExpDate>${new Date().getFullYear() + 1}-\\d\\d-\\d\\d<`),
    );
    assert.match(document.getText(), /valExDate>\d{4}-\d\d-3[01]</);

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
