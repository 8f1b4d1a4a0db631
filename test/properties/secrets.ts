import fc from 'fast-check';
import { expect } from 'vitest';
import { effectOf } from '../../src/epp/effects';
import { explain } from '../../src/explain/answer';
import { transcriptOf } from '../../src/explain/transcript';
import { hoverIn } from '../../src/language/hover';
import { outlineOf } from '../../src/language/outline';
import { maskSecrets, secretsIn, secretSpans } from '../../src/secrets/masking';
import { escapeXml } from '../../src/xml/escape';
import { checker } from '../support/checking';
import { command, domain, login, reply } from '../support/frames';
import { expectApart, expectInside, property } from './property';
import { anyText, oneOf, place, value } from './texts';

// A secret starts and ends with this letter, which nothing else holds.
const TELLTALE = /Ж|&#0*1046;|&#x0*416;|%D0%96/i;
const secret = value.filter((text) => !TELLTALE.test(text)).map((text) => `ЖЖ${text}ЖЖ`);

const inCdata = (text: string) =>
  `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`;
const SPELLINGS: ((text: string) => string)[] = [
  escapeXml,
  inCdata,
  (text) => [...text].map((letter) => `&#${letter.codePointAt(0)};`).join(''),
  (text) => `\n  ${escapeXml(text)}\n`,
  (text) => `Ж<!-- - -->${escapeXml(text.slice(1))}`,
];
const HOLDERS: ((content: string) => string)[] = [
  (content) => login('REG-A', content),
  (content) => login('REG-A', 'old-Word-1', `<newPW>${content}</newPW>`),
  (content) => domain('info', 'one.example', `<d:authInfo><d:pw>${content}</d:pw></d:authInfo>`),
  (content) => domain('info', 'one.fi', `\n<d:authInfo>\n<d:pw roid="A1-B" >${content}</d:pw >\n</d:authInfo>\n`),
  (content) => domain('info', 'one.cz', `<d:authInfo>${content}</d:authInfo>`),
  (content) =>
    domain(
      'update',
      'one.fi',
      `<d:chg><d:authInfo><d:pwregistranttransfer>${content}</d:pwregistranttransfer></d:authInfo></d:chg>`,
    ),
  (content) =>
    command(`<logout/><extension><allocationToken xmlns="urn:example:token">${content}</allocationToken></extension>`),
  (content) => reply(1000, 'Fine', `<resData><infData><authInfo><pw>${content}</pw></authInfo></infData></resData>`),
];

const spelt = fc.tuple(oneOf(HOLDERS), oneOf(SPELLINGS), secret).map(([hold, spell, text]) => hold(spell(text)));
const unescaped = fc.tuple(oneOf(HOLDERS), secret).map(([hold, text]) => hold(text));
const injured = fc.tuple(spelt, place, oneOf(['cut', '', '', '<', '>', '"', ' ', '&'])).map(([frame, where, put]) => {
  const near = frame.search(TELLTALE) - 40;
  const at = where % 2 ? where % frame.length : near + (where % 100);
  return frame.slice(0, at) + (put === 'cut' ? '' : put + frame.slice(put ? at : at + 1));
});
const frameWithSecret = fc.oneof(spelt, unescaped, injured, injured);

property('no secret survives masking, in any spelling or malformed frame', 500, frameWithSecret, (frame) => {
  expect(maskSecrets(frame)).not.toMatch(TELLTALE);
});

const WRAPPERS: ((frame: string) => string)[] = [inCdata, escapeXml, (frame) => `<!-- ${frame} -->`];
const plainSecret = fc.stringMatching(/^[\w!#$%*+=.]{0,12}$/).map((text) => `ЖЖ${text}ЖЖ`);

property(
  'nor in a frame that another one quotes',
  50,
  fc.tuple(oneOf(HOLDERS), oneOf(WRAPPERS), plainSecret),
  ([hold, wrap, text]) => {
    expect(maskSecrets(reply(2001, wrap(hold(text))))).not.toMatch(TELLTALE);
  },
);

property(
  'nor in an answer that repeats it',
  100,
  fc.tuple(oneOf(SPELLINGS.slice(0, 4)), oneOf(SPELLINGS.slice(0, 4)), secret),
  ([sent, echoed, text]) => {
    const known = secretsIn(login('REG-A', sent(text)));
    expect(maskSecrets(reply(2200, `Wrong: ${echoed(text)}`), known)).not.toMatch(TELLTALE);
  },
);

property('nor in a diagnostic, fix title, hover, outline or label', 100, frameWithSecret, (text) => {
  const { frames, findings } = checker.checkFile(text, 'xml');
  const [frame] = frames;
  const { model } = checker.schemasFor(frame, {});
  const shown = [
    findings.map(({ message, fixes }) => [message, fixes?.().map(({ title }) => title)]),
    [...text.matchAll(/Ж|&#1046;/g)].map(({ index }) => hoverIn(frame, index, model)?.markdown),
    outlineOf(frames),
    effectOf(frame.tree, frame.choice.dialect).label,
  ];
  expect(JSON.stringify(shown)).not.toMatch(TELLTALE);
});

property('nor in an explanation or a transcript', 50, frameWithSecret, (text) => {
  expect(JSON.stringify(explain(maskSecrets(text), { checker }))).not.toMatch(TELLTALE);
  expect(transcriptOf([{ registry: 'Example', label: 'a', request: text, response: text }])).not.toMatch(TELLTALE);
});

property('what is masked in any text lies inside it, apart', 100, anyText, (text) => {
  expectInside(text, secretSpans(text));
  expectApart(secretSpans(text));
});
