import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, open } from './support';

const frame = (body: string) => `<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><command>${body}</command></epp>`;
const script = (id: string) =>
  [
    '<?epp set name="first" value="1"?>',
    '<?epp capture name="message" xpath="//epp:msgQ/@id"?>',
    frame('<poll op="req"/>'),
    frame(`<poll op="ack" msgID="${id}"/>`),
  ].join('\n');

async function ask<T>(provider: string, name: string, text: string) {
  const { document } = await open(name, text);
  const position = document.positionAt(text.indexOf('{{') + 3);
  return () => vscode.commands.executeCommand<T>(`vscode.execute${provider}Provider`, document.uri, position);
}

describe('a variable', () => {
  it('leads to the capture that defines it', async () => {
    const definitions = await ask<(vscode.Location | vscode.LocationLink)[]>(
      'Definition',
      'go.eppx',
      script('{{message}}'),
    );
    const found = await eventually('a definition', async () => (await definitions())[0]);
    assert.equal(('range' in found ? found.range : found.targetRange).start.line, 1);
  });

  it('is completed from what is set, captured and built in', async () => {
    const text = script('{{m}}');
    const completions = await ask<vscode.CompletionList>('CompletionItem', 'variable.eppx', text);
    const labelOf = ({ label }: vscode.CompletionItem) => (typeof label === 'string' ? label : label.label);
    const items = await eventually('suggestions', async () => {
      const { items } = await completions();
      return items.some((item) => labelOf(item) === '$trid') && items;
    });
    assert.ok(items && items.some((item) => labelOf(item) === 'first'));
    const { insertText, range } = items.find((item) => labelOf(item) === 'message')!;
    const editor = vscode.window.activeTextEditor!;
    const snippet = typeof insertText === 'string' ? new vscode.SnippetString(insertText) : insertText!;
    await editor.insertSnippet(snippet, range as vscode.Range);
    assert.equal(editor.document.getText(), script('{{message}}'));
  });
});

describe('Open Lesson', () => {
  // Closed only at the end, since a new untitled file that takes the name of one just closed may get its text too.
  after(async () => {
    for (const copy of vscode.workspace.textDocuments.filter(({ isUntitled }) => isUntitled)) {
      await vscode.window.showTextDocument(copy);
      await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
  });

  it('opens a copy of the lesson at a path', async () => {
    await vscode.commands.executeCommand('epp.openLesson', 'lessons/epp/03-poll-queue.eppx');
    const { document } = vscode.window.activeTextEditor!;
    assert.deepEqual([document.isUntitled, document.languageId], [true, 'epp-xml']);
    assert.match(document.getText(), /^<!--\s+The poll queue/);
  });

  it('points the copy of a single frame at the practice registry', async () => {
    await vscode.commands.executeCommand('epp.openLesson', 'fred/2-create.xml');
    assert.match(vscode.window.activeTextEditor!.document.getText(), /<\?epp use profile="practice"\?>\s+<epp /);
  });

  it('opens nothing from outside the examples', async () => {
    const { document } = await open('README.md');
    await vscode.commands.executeCommand('epp.openLesson', '../package.json');
    assert.equal(vscode.window.activeTextEditor?.document, document);
  });
});
