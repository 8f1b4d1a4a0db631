import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { abilitiesIn } from '../../src/server/abilities';
import { Analyses } from '../../src/server/analysis';
import { complete } from '../../src/server/completion';
import { toDiagnostic } from '../../src/server/convert';
import { hover, symbols } from '../../src/server/features';
import { checker } from '../support/checking';
import { domain } from '../support/frames';

const plain = abilitiesIn({ capabilities: {} });
const analysed = (text: string) =>
  new Analyses(checker, () => ({ folder: '/' })).of(TextDocument.create('untitled:a.xml', 'xml', 1, text))!;

test('a client that declines snippets gets frames without their syntax', () => {
  const { items } = complete(analysed(''), { line: 0, character: 0 }, checker, plain);
  expect(items.length).toBeGreaterThan(100);
  expect(
    items.filter(({ textEdit, insertTextFormat }) => insertTextFormat !== 1 || /\$[{\d]/.test(textEdit!.newText)),
  ).toEqual([]);
});

test('nor does it get Markdown, nested symbols, links or backticks', () => {
  const analysis = analysed(domain('info', 'a.example', '<domain:nme/>'));
  const position = analysis.document.positionAt(analysis.document.getText().indexOf('<domain:name') + 3);
  expect(hover(analysis, position, checker, plain)?.contents).toEqual({
    kind: 'plaintext',
    value: expect.not.stringMatching(/[`\\]|\*\*/),
  });
  expect(symbols(analysis, plain)).toEqual([expect.objectContaining({ location: expect.anything() })]);
  const { message, codeDescription } = toDiagnostic(analysis.document, analysis.findings[0]!, plain);
  expect([message, codeDescription]).toEqual([expect.stringContaining("'domain:nme'"), undefined]);
});
