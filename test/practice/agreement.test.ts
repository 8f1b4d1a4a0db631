import { expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialects';
import { parseXml } from '../../src/xml/parse';
import { toWire } from '../../src/xml/wire';
import { expandedSnippets } from '../support/snippets';
import { checker, practise } from './support';

const SLIPS = {
  omit: () => '',
  repeat: (whole) => whole + whole,
  empty: (whole) => whole.replace(/>[^]*</, '><'),
  space: (whole) => whole.replace(/>([^<\s]{2})/, '>$1 '),
  shorten: (whole) => whole.replace(/>([^<\s]{3})[^<]*/, '>$1'),
  'drop the attribute of': (whole) => whole.replace(/^(<\S+) (?!xmlns)\w+="[^"]*"/, '$1'),
};
const SLIPS_A_SNIPPET = 6;
/** The results that speak of a frame's form, whatever the registry holds. */
const ABOUT_THE_FRAME = [2000, 2001, 2003, 2004, 2005, 2102, 2306];
/** Only the registry knows which objects exist, what they hold, and how much of a list is left. */
const ABOUT_THE_STATE =
  /needs an address: \S+ is in the zone|A host under \S+ needs an address|does not (?:exist|have this)|is not (?:included|there)|cannot be (?:removed|changed)|must have 2 to 10/;

function* slipsOf(text, random) {
  const elements = parseXml(text)
    .root!.descendants()
    .filter(({ prefix }) => prefix);
  for (let round = 0; round < SLIPS_A_SNIPPET && elements[0]; round++) {
    const { start, end, name } = elements[random(elements.length)];
    const [kind, slip] = Object.entries(SLIPS)[random(6)];
    yield {
      what: `${kind} ${name}`,
      text: text.slice(0, start) + slip(text.slice(start, end)) + text.slice(end),
    };
  }
}

test.each(DIALECTS)(
  'with one everyday slip in a snippet of $id, the checker and the practice registry agree',
  (dialect) => {
    let seed = 15;
    const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
    const disagreements = new Set<string>();
    for (const snippet of expandedSnippets(dialect.id).filter(({ text }) => !text.includes('<login>'))) {
      for (const { what, text } of slipsOf(toWire(snippet.text), random)) {
        const findings = checker.checkWire(text, dialect).filter(({ severity }) => /error|warning/.test(severity));
        const answer = practise(dialect.id).as('REG-A', ['extcon', 'extdom', 'secDNS']).raw(text).text ?? '';
        const code = Number(/result code="(\d+)"/.exec(answer)?.[1] ?? 2001);
        const error = findings.find(({ severity }) => severity === 'error');
        const reason = parseXml(answer)
          .root?.descendants()
          .findLast(({ local }) => /^(?:msg|reason)$/.test(local))?.value;
        if (error && code < 2000) disagreements.add(`${what}: accepted despite ${error.code}`);
        if (!findings[0] && ABOUT_THE_FRAME.includes(code) && !ABOUT_THE_STATE.test(reason ?? ''))
          disagreements.add(`${snippet.prefix}, ${what}: ${code} ${reason}`);
      }
    }
    expect([...disagreements]).toEqual([]);
  },
  60_000,
);
