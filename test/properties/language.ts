import fc from 'fast-check';
import { expect } from 'vitest';
import { explain } from '../../src/explain/answer';
import { explanationLines } from '../../src/explain/explanation-text';
import { suggestionsIn } from '../../src/language/completion';
import { definitionAt } from '../../src/language/directives/hover';
import { frameAfter, readFrames } from '../../src/language/document';
import { frameAt } from '../../src/language/document/cursor';
import { formatText } from '../../src/language/format';
import { hoverIn } from '../../src/language/hover';
import { foldsOf, outlineOf } from '../../src/language/outline';
import { applyEdits, shifted } from '../../src/text/finding';
import type { XmlElement } from '../../src/xml/element';
import { checker } from '../support/checking';
import { expectApart, expectInside, property } from './property';
import { anyText, fileKind, NOW, place, sample } from './texts';

const settings = { now: NOW };
const file = fc.tuple(anyText, fileKind);

property('diagnostics and fixes stay inside any text, and a fix’s edits apart', 100, file, ([text, kind]) => {
  for (const { span, message, fixes } of checker.checkFile(text, kind, settings).findings) {
    expectInside(text, [span]);
    expect(message).not.toMatch(/\[object Object\]|\[native code\]|`undefined`/);
    for (const { edits } of fixes?.() ?? []) {
      expectInside(text, edits);
      expectApart(edits);
    }
  }
});

const cursors = fc.tuple(file, fc.array(place, { minLength: 5, maxLength: 5 }));

property('completion, hover and definition stay inside any text', 50, cursors, ([[text, kind], places]) => {
  const frames = readFrames(text, kind, settings);
  for (const offset of [text.length, ...places.map((at) => at % (text.length + 1))]) {
    const frame = frameAt(frames, offset) ?? frameAfter(frames, text, settings);
    const { model } = checker.schemasFor(frame, settings);
    const at = offset - frame.start;
    const hover = hoverIn(frame, at, model);
    expectInside(text, [hover && shifted(hover.span, frame.start), definitionAt(frame, at)]);
    for (const { span, alsoEdit = [] } of suggestionsIn(frame, at, model, settings)) {
      const edits = [...alsoEdit, span].map((edit) => shifted(edit, frame.start));
      expectInside(text, edits);
      expectApart(edits);
    }
  }
});

property('the outline and the folds stay inside any text', 100, file, ([text, kind]) => {
  const frames = readFrames(text, kind, settings);
  expectInside(text, foldsOf(frames));
  for (const { title, span, nameSpan } of outlineOf(frames)) {
    expectInside(text, [span]);
    // VS Code refuses the whole outline for either of these.
    expect(title.trim()).not.toBe('');
    expect(span.start <= nameSpan.start && nameSpan.end <= span.end).toBe(true);
  }
});

property('any text is explained', 50, fc.tuple(anyText, fc.option(sample, { nil: undefined })), ([text, request]) => {
  const lines = explanationLines(explain(text, { checker, request }));
  expect(lines.join('\n')).toMatch(/\S/);
  expect(lines.join('\n')).not.toMatch(/\[object Object\]|\[native code\]/);
});

function valuesOf({ name, attributes, text, value, children }: XmlElement) {
  const isLayout = children.length > 0 && value === '';
  return [name, attributes.map((one) => [one.name, one.value]), isLayout ? '' : text, children.map(valuesOf)];
}

const oneLine = sample.map((text) => text.replace(/>\s+</g, '><'));

property(
  'formatting keeps every value, and is done in one go',
  100,
  fc.tuple(fc.oneof(anyText, oneLine), fileKind),
  ([text, kind]) => {
    const { edits } = formatText(text, kind);
    expectInside(text, edits);
    expectApart(edits);
    const formatted = applyEdits(text, edits);
    const wellFormed = (source: string) =>
      readFrames(source, kind, settings).map(
        ({ tree }) => tree.faults.length === 0 && tree.root && valuesOf(tree.root),
      );
    expect(formatted.replace(/[ \t\r\n]/g, '')).toBe(text.replace(/[ \t\r\n]/g, ''));
    expect(wellFormed(formatted)).toEqual(wellFormed(text));
    expect(formatText(formatted, kind).edits).toEqual([]);
  },
);
