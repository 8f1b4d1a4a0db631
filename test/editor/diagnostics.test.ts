import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, open } from './support';

describe('diagnostics', () => {
  it('underline the misspelt name in a one-line frame, and go when it is mended', async () => {
    const frame = '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><command><logout/><c1TRID>abc</c1TRID></command></epp>';
    const editor = await open('one-line-typo.xml', frame);
    const { document } = editor;
    const found = () => vscode.languages.getDiagnostics(document.uri);

    const typo = await eventually('a diagnostic', () => found()[0]);
    assert.equal(document.getText(typo.range), 'c1TRID');
    assert.equal(typo.severity, vscode.DiagnosticSeverity.Error);

    const everything = new vscode.Range(0, 0, 0, frame.length);
    await editor.edit((edit) => edit.replace(everything, frame.replaceAll('c1TRID', 'clTRID')));
    await eventually('the diagnostic to go', () => found().length === 0);
  });
});
