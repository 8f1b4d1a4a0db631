import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { grammarIn, objectCommand } from '../support/checking';
import { hoverAt, labelsAt } from '../support/completion';
import { epp, folderWith } from '../support/epp';

const schema = (name: string, body: string) =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:example:${name}-1.0" elementFormDefault="qualified"
    xmlns:domain="urn:ietf:params:xml:ns:domain-1.0" xmlns:money="urn:example:money-1.0">\n${body}</schema>`;
const MONEY = `<!DOCTYPE schema SYSTEM "never-read.dtd" [<!ENTITY a "b">]>${schema('money', '<simpleType name="currency"><restriction base="token"><enumeration value="EUR"/></restriction></simpleType>')}`;
const PRICE = schema(
  'price',
  `<import namespace="urn:ietf:params:xml:ns:domain-1.0"/><import namespace="urn:example:money-1.0"/>
  <element name="check"><complexType><sequence>
    <element name="currency" type="money:currency"><annotation><documentation>See [this](command:x) &lt;b></documentation></annotation></element>
    <element name="period" type="domain:periodType" minOccurs="0"/>
  </sequence></complexType></element>`,
);
const asking = (extension: string, id = 'ietf') =>
  objectCommand(id, 'domain:check', '<domain:name>a.cz</domain:name>', extension);
const priced = (content: string) => asking(`<p:check xmlns:p="urn:example:price-1.0">${content}</p:check>`);
const EUR = priced('<p:currency>EUR</p:currency>');
const listing = (files: Record<string, string>) => ({ schemas: [join(folderWith(files), 'price.xsd')] });

it('checks, completes and explains an extension whose imports have no locations', () => {
  const settings = listing({ 'price.xsd': PRICE, 'other.xsd': MONEY });
  expect(grammarIn(EUR, 'ietf', settings)).toEqual([]);
  expect(
    grammarIn(priced('<p:currency>EUT</p:currency><p:period>1</p:period>'), 'ietf', settings).map(({ at }) => at),
  ).toEqual(['EUT', 'p:period']);
  expect(labelsAt('ietf', asking('<¦'), settings)).toEqual(['price:check', ...labelsAt('ietf', asking('<¦'))]);
  expect(labelsAt('ietf', priced('<p:currency>¦</p:currency>'), settings)).toEqual(['EUR']);
  expect(hoverAt('ietf', EUR.replace('<p:cur', '<p:cur¦'), settings)).toContain('See [this](command:x) <b>');
});

it('does not trouble a dialect that the schema was not written for', () => {
  expect(grammarIn(asking('', 'fred'), 'fred', listing({ 'price.xsd': PRICE, 'other.xsd': MONEY }))).toEqual([]);
});

it.each([
  [{}, /price\.xsd cannot be read: there is no such file/],
  [{ 'price.xsd': PRICE.replace('</sequence>', '') }, /price\.xsd is broken at line 4: `sequence` is never closed/],
  [{ 'price.xsd': '<html/>' }, /price\.xsd is not an XML Schema/],
  [{ 'price.xsd': PRICE }, /price\.xsd imports `urn:example:money-1\.0`, which nothing provides/],
  [
    { 'price.xsd': PRICE.replace('periodType', 'perodType'), 'm.xsd': MONEY },
    /price\.xsd is broken at line 6: it refers to `perodType`/,
  ],
  [{ 'price.xsd': PRICE, 'm.xsd': MONEY.replace('enumeration', 'enum') }, /m\.xsd is broken at line 3/],
])('names the file that is broken: %#', (files, message) => {
  expect(grammarIn(asking(''), 'ietf', listing(files))).toMatchObject([
    { code: 'schema/broken-schema', message: expect.stringMatching(message) },
  ]);
});

it('reads a schema again when it changes', () => {
  const settings = listing({ 'price.xsd': PRICE, 'm.xsd': MONEY });
  expect(grammarIn(EUR, 'ietf', settings)).toEqual([]);
  writeFileSync(settings.schemas[0], PRICE.replace(' minOccurs="0"', ''));
  expect(grammarIn(EUR, 'ietf', settings)).toMatchObject([{ code: 'schema/missing-element' }]);
});

it('`epp check` takes a broken schema for a wrong configuration', async () => {
  const folder = folderWith({ 'a.xml': EUR, 'epp.config.json': '{ "schemas": ["gone.xsd"] }' });
  expect(await epp(folder, ['check', 'a.xml'])).toMatchObject({ status: 2, err: expect.stringContaining('gone.xsd') });
});
