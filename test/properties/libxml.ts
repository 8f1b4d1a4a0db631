import fc from 'fast-check';
import { XmlDocument, type XmlElement as TheirElement } from 'libxml2-wasm';
import { expect } from 'vitest';
import { syntaxFindings } from '../../src/language/checking/syntax';
import { readFrames, readWireFrame } from '../../src/language/document';
import { findProblems } from '../../src/schema/walk';
import { isNamespaceDeclaration } from '../../src/xml/element';
import { escapeXml } from '../../src/xml/escape';
import { toWire } from '../../src/xml/wire';
import { checker, dialect } from '../support/checking';
import { epp } from '../support/frames';
import { property } from './property';
import { changes, damaged, oneOf, rearranged, snippet, snippetText, soup, value } from './texts';

// The binding would drop a byte-order mark at the start of a string.
const valueOf = (node) => node.eval("concat('|', .)").slice(1);

/** The namespace, name, own text and attribute values of each element, as libxml2 reads them. */
function theirReading(text: string) {
  const document = XmlDocument.fromString(text);
  try {
    return (document.find('//*') as TheirElement[]).map((element) => ({
      name: `${element.namespaceUri} ${element.name}`,
      text: element.find('text()').map(valueOf).join(''),
      attributes: element.attrs.map(valueOf),
    }));
  } finally {
    document.dispose();
  }
}

// As bytes on the wire, where half a surrogate pair has become U+FFFD.
const wireText = fc
  .oneof(damaged(snippetText, 2), damaged(snippetText, 1), soup.map(epp))
  .map((text) => Buffer.from(toWire(text)).toString());

property('our tree and libxml2 agree on what is well-formed, and on the values', 200, wireText, (text) => {
  const frame = readWireFrame(text);
  const { isWellFormed } = checker.library.libxml.judge(text);
  const findings = checker.checkWire(text, frame.choice.dialect).filter(({ code }) => code.startsWith('xml/'));
  if (!isWellFormed) return expect(findings).not.toEqual([]);
  // We refuse a DOCTYPE, and an invisible character in a name, on purpose.
  fc.pre(!/<!DOCTYPE|<[^<>]*\p{Cf}/u.test(text));
  expect(syntaxFindings(frame)).toEqual([]);
  const root = frame.tree.root!;
  const ours = root.descendants(undefined, [root]).map((element) => ({
    name: `${element.namespace} ${element.local}`,
    text: element.text,
    attributes: element.attributes.filter((one) => !isNamespaceDeclaration(one)).map((one) => one.value),
  }));
  expect(ours).toEqual(theirReading(text));
});

const mutant = fc.tuple(snippet, changes).map(([{ id, text }, steps]) => ({ id, text: rearranged(text, steps) }));

property('the model’s walk agrees with libxml2’s verdict', 250, mutant, ({ id, text }) => {
  const schemas = checker.library.builtIn(id);
  const { isWellFormed, objections } = schemas.judge(text);
  // libxml2 wrongly refuses a date with white space around it.
  fc.pre(isWellFormed && !objections.some(({ message }) => /' \S+ ' is not a valid value .*'xs:date/.test(message)));
  const problems = findProblems(schemas.model, readWireFrame(text, dialect(id)).tree.root!);
  // It also wrongly passes over punctuation in base64.
  fc.pre(
    !problems.some(
      ({ kind, element }) => kind === 'value' && element.local === 'pubKey' && /[^\w\s+/=]|_/.test(element.text),
    ),
  );
  // The model leaves the syntax of a URI to libxml2, whose objection must then reach the user.
  if (problems.length === 0 && objections.some(({ message }) => message.includes('xs:anyURI'))) {
    return expect(checker.checkWire(text, dialect(id)).map(({ code }) => code)).toContainEqual(
      expect.stringMatching(/^schema\//),
    );
  }
  const accounts = [
    ...objections.map(({ message }) => message),
    ...problems.map(({ kind, element }) => `${kind} ${element.name}`),
  ];
  expect(problems.length > 0, accounts.join('\n')).toBe(objections.length > 0);
});

const USES = epp(`<a b="{{v}}" c='{{v}}'>{{v}}</a><a><![CDATA[{{v}}]]></a><a><![CDATA[]{{v}}]>]]></a><a>]]{{v}}></a>`);
const route = oneOf(['--var', 'set', 'set from --var']);

property('a variable’s value arrives as typed', 100, fc.tuple(value, route), ([typed, from]) => {
  // In `set`, braces name another variable.
  fc.pre(from !== 'set' || !typed.includes('{{'));
  const written = from === 'set' ? escapeXml(typed) : '{{given}}';
  const text = from === '--var' ? USES : `<?epp set name="v" value="${written}"?>${USES}`;
  const [frame] = readFrames(text, 'script', { variables: { [from === '--var' ? 'v' : 'given']: typed } });
  const expected = [typed, typed, `]${typed}]>`, `]]${typed}>`];
  const [, ...arrived] = theirReading(toWire(frame.text, frame.variables));
  expect([arrived[0].attributes, arrived.map((element) => element.text)]).toEqual([[typed, typed], expected]);
  expect(frame.tree.root!.children.map((element) => element.text)).toEqual(expected);
});
