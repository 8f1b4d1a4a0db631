import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, open } from './support';

const NAMESPACE = 'urn:ietf:params:xml:ns';
const frame = (body: string) => `<epp xmlns="${NAMESPACE}:epp-1.0"><command>${body}</command></epp>`;
const ask = <T>(provider: string, ...parameters: unknown[]) =>
  vscode.commands.executeCommand<T>(`vscode.execute${provider}Provider`, ...parameters);

async function fixesAtFirstError(document: vscode.TextDocument) {
  const isError = ({ severity }: vscode.Diagnostic) => severity === vscode.DiagnosticSeverity.Error;
  const diagnostic = await eventually('an error', () => vscode.languages.getDiagnostics(document.uri).find(isError));
  return { diagnostic, fixes: await ask<vscode.CodeAction[]>('CodeAction', document.uri, diagnostic.range) };
}

describe('language features', () => {
  it('complete an element with its children and namespace', async () => {
    const text = frame('<renew><</renew>');
    const editor = await open('complete.xml', text);
    const cursor = editor.document.positionAt(text.indexOf('</renew>'));
    const isOurs = ({ label }: vscode.CompletionItem) => (label as vscode.CompletionItemLabel).label === 'domain:renew';
    const item = await eventually('the suggestion', async () =>
      (await ask<vscode.CompletionList>('CompletionItem', editor.document.uri, cursor)).items.find(isOurs),
    );
    await editor.insertSnippet(item.insertText as vscode.SnippetString, item.range as vscode.Range);
    assert.match(
      editor.document.getText(),
      /<renew><domain:renew xmlns:domain="urn:[^"]+">\n\s+<domain:name><\/domain:name>\n\s+<domain:curExpDate>/,
    );
  });

  it('explain an element on hover', async () => {
    const { document } = await open('hover.xml', frame('<logout/><clTRID>abc</clTRID>'));
    const position = document.positionAt(document.getText().indexOf('TRID'));
    const hover = await eventually(
      'a hover',
      async () => (await ask<vscode.Hover[]>('Hover', document.uri, position))[0],
    );
    assert.match((hover.contents[0] as vscode.MarkdownString).value, /Optional[^]*3 to 64 characters/);
  });

  it('fix a misspelt name, and link the diagnostic to its explanation', async () => {
    const { document } = await open('fix.xml', frame('<logout/><c1TRID>abc</c1TRID>'));
    const { diagnostic, fixes } = await fixesAtFirstError(document);
    await vscode.workspace.applyEdit(fixes[0].edit!);
    assert.equal(document.getText(), frame('<logout/><clTRID>abc</clTRID>'));
    const { target } = diagnostic.code as { target: vscode.Uri };
    await vscode.commands.executeCommand(target.path, ...JSON.parse(target.query));
    await eventually('the page', () =>
      vscode.window.tabGroups.activeTabGroup.activeTab?.label.includes('unknown-element'),
    );
  });

  it('split a Ficora update of an .xml file into a new script', async () => {
    const changes =
      '<domain:add><domain:ns><domain:hostObj>ns1.example.com</domain:hostObj></domain:ns></domain:add><domain:chg><domain:authInfo><domain:pw>Strong-Key-1</domain:pw></domain:authInfo></domain:chg>';
    const { document } = await open(
      'split.xml',
      frame(
        `<update><domain:update xmlns:domain="${NAMESPACE}:domain-1.0"><domain:name>esimerkki.fi</domain:name>${changes}</domain:update></update>`,
      ),
    );
    const { command } = (await fixesAtFirstError(document)).fixes.find(({ title }) => /split/i.test(title))!;
    await vscode.commands.executeCommand(command!.command, ...command!.arguments!);
    const script = vscode.window.activeTextEditor!.document;
    assert.equal(script.languageId, 'epp-xml');
    const outline = await eventually('an outline', () => ask<vscode.DocumentSymbol[]>('DocumentSymbol', script.uri));
    assert.deepEqual(
      outline.map(({ name }) => name),
      ['domain:update esimerkki.fi', 'domain:update esimerkki.fi'],
    );
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('format EPP, and no other XML', async () => {
    const edits = async (name: string, text: string) =>
      ask<vscode.TextEdit[] | undefined>('FormatDocument', (await open(name, text)).document.uri, {
        tabSize: 2,
        insertSpaces: true,
      });
    assert.ok(await eventually('edits', async () => (await edits('format [1].xml', frame('<logout/>')))?.length));
    assert.equal(await edits('other.xml', '<a><b/></a>'), undefined);
  });
});
