import { quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { atName, repeats, type Rule } from '../rule';
import { removalFixes } from './command-parts';

const ITEMS = new Set(['contact', 'status', 'addr', 'hostAddr', 'dsData', 'keyData']);

function identityOf(item: XmlElement): string {
  const parts = item.descendants(undefined, [item]);
  return JSON.stringify(
    parts.map((part) => [part.local, part.attributeValue('type'), part.attributeValue('s') ?? part.value]),
  );
}

function isKnown(item: XmlElement): boolean {
  return item
    .descendants(undefined, [item])
    .every(({ unresolved, attributes }) => !unresolved && !attributes.some((each) => each.unresolved));
}

export const listedTwice: Rule = {
  code: 'rule/listed-twice',
  title: 'No contact, status, address or DNSSEC record is listed twice',
  severity: 'warning',
  about: [...ITEMS],
  explanation: 'A registry refuses the repeat, or drops it. Mostly another value was meant.',
  *check({ payload, extensions }) {
    const items = [payload, ...extensions]
      .flatMap((part) => part?.descendants() ?? [])
      .filter(({ local }) => ITEMS.has(local));
    for (const list of new Set(items.length > 1 ? items.flatMap(({ parent }) => parent ?? []) : [])) {
      const known = list.children.filter((child) => ITEMS.has(child.local) && isKnown(child));
      for (const repeat of repeats(known, identityOf))
        yield atName(repeat, `This is already in ${quote(list.name)}. List it once.`, {
          fixes: () => removalFixes(repeat),
        });
    }
  },
};
