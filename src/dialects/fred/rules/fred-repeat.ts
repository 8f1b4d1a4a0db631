import ipaddr from 'ipaddr.js';
import { atName, payloadOf, repeats, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';
import { isAddress, removing } from './parts';
import { canonicalName, severityFor } from './zones';

const COMMANDS = ['domain', 'nsset', 'keyset'].flatMap((object) => [`${object}:create`, `${object}:update`]);
const LISTED = new Set(['admin', 'tech', 'ns', 'name', 'addr', 'dnskey']);

export const repeat: Rule = {
  code: 'rule/fred-repeat',
  title: 'No contact, name server, address or key is listed twice',
  severity: 'error',
  explanation:
    'FRED answers 2306 if one list holds the same admin, technical contact, name server or DNSKEY twice, or one ' +
    'name server has the same address twice. Handles and names are compared without regard to case. For a domain ' +
    'outside .cz and its ENUM zone this is a warning.',
  *check(command) {
    const payload = payloadOf(command, ...COMMANDS);
    if (!payload) return;
    const severity = command.object === 'domain' ? severityFor(payload) : 'error';
    const lists = [payload, ...payload.all('add'), ...payload.all('rem')];
    for (const list of [...lists, ...lists.flatMap((parent) => parent.all('ns'))]) {
      for (const repeat of repeats(list.children.filter(isComparable), identityOf)) {
        const what = repeat.local === 'dnskey' ? 'This key' : quote((repeat.child('name') ?? repeat).value);
        yield atName(repeat, `${what} is already in ${quote(list.name)}. List it once.`, {
          severity,
          fixes: removing(repeat),
        });
      }
    }
  },
};

/** The elements whose values say which item this is. */
function fieldsOf(item: XmlElement): readonly XmlElement[] {
  if (item.local === 'ns') return item.all('name');
  return item.local === 'dnskey' ? item.children : [item];
}

function isComparable(item: XmlElement): boolean {
  const fields = LISTED.has(item.local) ? fieldsOf(item) : [];
  return fields.length > 0 && fields.every(({ value, unresolved }) => value !== '' && !unresolved);
}

function identityOf(item: XmlElement): string {
  return [item.local, ...fieldsOf(item).map(normalised)].join(' ');
}

function normalised({ local, value }: XmlElement): string {
  if (local === 'name') return canonicalName(value);
  if (local === 'pubKey') return value.replace(/\s/g, '');
  if (local === 'addr' && isAddress(value) && ipaddr.isValid(value)) return ipaddr.parse(value).toNormalizedString();
  return ['flags', 'protocol', 'alg'].includes(local) ? String(Number(value)) : value.toUpperCase();
}
