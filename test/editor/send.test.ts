import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, lensTitles, open } from './support';

describe('sending to the practice registry', () => {
  for (const folder of ['nask', 'fred', 'ficora', 'standard']) {
    it(`shows the result above the frame, and keeps state between sends: ${folder}`, async () => {
      const { document } = await open(`${folder}/2-create.xml`);
      await vscode.commands.executeCommand('epp.send');
      assert.match((await lensTitles(document)).join('|'), /Send to registry\|practice.*\|.*\$\(pass\) 1000 /);
      await vscode.commands.executeCommand('epp.send');
      assert.match((await lensTitles(document)).join('|'), /\$\(error\) 230[24]/);
    });
  }

  it('opens the panel beside the editor, and leaves the focus where it was', async () => {
    const { document } = await open('fred/1-check.xml');
    await vscode.commands.executeCommand('epp.send');
    const holdsPanel = ({ tabs }: vscode.TabGroup) => tabs.some(({ label }) => label === 'EPP Session');
    const group = await eventually('the panel', () => vscode.window.tabGroups.all.find(holdsPanel));
    assert.equal(group.isActive, false);
    assert.equal(vscode.window.activeTextEditor?.document, document);
  });

  it('keeps a result while its frame moves, and drops it when the frame is edited', async () => {
    const editor = await open('nask/1-check.xml');
    await vscode.commands.executeCommand('epp.send');
    await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), '\n'));
    assert.match((await lensTitles(editor.document)).join(), /1000/);
    await editor.edit((edit) => edit.insert(new vscode.Position(5, 0), ' '));
    assert.doesNotMatch((await lensTitles(editor.document)).join(), /1000/);
  });

  it('underlines the element that the registry names, until the frame is edited', async () => {
    const original = (await open('fred/2-create.xml')).document.getText();
    const editor = await open(
      'fred/no-holder.xml',
      original.replace('example.cz', 'orphan.cz').replace('HOLDER-1', 'NOBODY'),
    );
    const underlined = () =>
      vscode.languages
        .getDiagnostics(editor.document.uri)
        .map(({ code, range }) => [code, editor.document.getText(range)]);
    await vscode.commands.executeCommand('epp.send');
    assert.deepEqual(underlined(), [['registry/2306', 'NOBODY']]);
    await editor.edit((edit) => edit.insert(new vscode.Position(5, 0), ' '));
    assert.deepEqual(underlined(), []);
  });

  it('leaves other XML alone', async () => {
    const { document } = await open('pom.xml', '<project><a></project>');
    assert.deepEqual(await lensTitles(document), []);
    assert.deepEqual(vscode.languages.getDiagnostics(document.uri), []);
  });
});
