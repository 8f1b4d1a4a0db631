import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import * as vscode from 'vscode';
import { eventually, inWorkspace, lensTitles } from './support';

const frame = (declared: string, id: string) =>
  `<?xml version="1.0" encoding="${declared}"?>\n<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><command><poll op="req"/><clTRID>${id}</clTRID></command></epp>\n`;

async function openAs(name: string, bytes: Buffer, encoding: string) {
  await vscode.workspace.fs.writeFile(inWorkspace(name), bytes);
  return vscode.window.showTextDocument(await vscode.workspace.openTextDocument(inWorkspace(name), { encoding }));
}

const complaint = ({ uri }: vscode.TextDocument) =>
  vscode.languages.getDiagnostics(uri).find(({ code }) => code === 'xml/encoding');

async function isSent(document: vscode.TextDocument) {
  await vscode.commands.executeCommand('epp.send');
  return /\b1[03]0[01]\b|\b2\d{3}\b/.test((await lensTitles(document)).join());
}

describe('a file in the wrong encoding', () => {
  for (const [real, opened] of [
    ['ISO-8859-2', 'utf8'],
    ['UTF-8', 'windows1252'],
  ] as const) {
    it(`is not sent until its fix has reopened it: ${real} as ${opened}`, async () => {
      const { document } = await openAs(`${real}.xml`, iconv.encode(frame(real, 'zażółć'), real), opened);
      const { message, range } = (await eventually('the diagnostic', () => complaint(document)))!;
      assert.match(message, new RegExp(`${real}.*Reopen with Encoding`));
      assert.equal(await isSent(document), false);
      const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        document.uri,
        range,
      );
      const { command } = actions.find(({ title }) => title.startsWith('Reopen'))!;
      await vscode.commands.executeCommand(command!.command, ...command!.arguments!);
      await eventually('the real letters', () => document.getText().includes('zażółć') && !complaint(document));
      assert.equal(await isSent(document), true);
    });
  }

  it('is recognised and reopened when UTF-16 without a mark is shown with its NULs', async () => {
    // The API refuses to open such a file as text, which a user can; saving the same buffer comes to the same.
    const editor = await openAs('unmarked.xml', Buffer.alloc(0), 'utf8');
    const { document } = editor;
    const shown = Buffer.from(frame('UTF-8', 'plain').replaceAll('\n', ''), 'utf16le').toString();
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), shown));
    await document.save();
    await eventually('the diagnostic', () => /UTF-16LE/.test(complaint(document)?.message ?? ''));
    assert.equal(await isSent(document), false);
    await vscode.commands.executeCommand('epp.mendEncoding');
    await eventually('the real text', () => document.getText().includes('plain') && !complaint(document));
    assert.equal(await isSent(document), true);
  });

  it('is still not sent once it has been edited', async () => {
    const editor = await openAs('dirty.xml', Buffer.from(frame('UTF-8', 'äö-1')), 'windows1252');
    await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), '\n'));
    assert.equal(await isSent(editor.document), false);
    await eventually('the diagnostic', () => complaint(editor.document)?.range.start.line === 2);
    await vscode.commands.executeCommand('workbench.action.files.revert');
  });

  it('is not sent if it would be saved in another encoding than it declares', async () => {
    const editor = await openAs('saving.xml', Buffer.from(frame('ISO-8859-2', 'plain')), 'utf8');
    const at = editor.document.positionAt(editor.document.getText().indexOf('plain'));
    await editor.edit((edit) => edit.insert(at, 'ż'));
    assert.match((await eventually('the diagnostic', () => complaint(editor.document)))!.message, /saves.*UTF-8/);
    assert.equal(await isSent(editor.document), false);
    await vscode.commands.executeCommand('workbench.action.files.revert');
  });
});
