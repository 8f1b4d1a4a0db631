import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { hostNameFault, isEnum, nameIn, severityFor } from './zones';

const COMMANDS = ['create', 'renew', 'update', 'transfer', 'delete', 'info'].map((verb) => `domain:${verb}`);
// As in a pasted URL or e-mail address.
const IN_NO_ZONE = /[\s:/@,]/;

export const domainName: Rule = {
  code: 'rule/fred-domain-name',
  title: 'A domain name has the form that its zone allows',
  severity: 'error',
  explanation:
    'A .cz name is one label of up to 63 letters, digits and hyphens, with no hyphen at an end and no two in a ' +
    'row, so there are no IDNs. An ENUM name has 6 to 15 labels in all, each a single digit up to `e164.arpa`. ' +
    'Case and a final dot do not matter. This is an error in a create in .cz or its ENUM zone, or of a URL, and else a ' +
    'warning. A check is left alone, because it gets an answer.',
  *check(command) {
    const domain = payloadOf(command, ...COMMANDS);
    const [element, name] = [domain?.child('name'), nameIn(domain)];
    if (!domain || !element || name === undefined) return;
    const fault = domainNameFault(name);
    const inCreate = IN_NO_ZONE.test(name) ? 'error' : severityFor(domain);
    const severity = domain.local === 'create' ? inCreate : 'warning';
    if (fault) yield atValue(element, `The domain name ${quote(element.value)} ${fault}.`, { severity });
  },
};

/** Why a canonical name does not have the form of its zone, as the end of a sentence. */
export function domainNameFault(name: string): string | undefined {
  return hostNameFault(name) ?? (isEnum(name) ? enumFault(name) : czFault(name));
}

function czFault(name: string): string | undefined {
  if (!name.endsWith('.cz')) return undefined;
  if (name.split('.').length > 2) return 'must have just one label before `.cz`';
  if (name.startsWith('xn--')) return 'is an IDN, and .cz has none. Spell it without diacritics';
  return name.includes('--') ? 'must not have two hyphens in a row' : undefined;
}

function enumFault(name: string): string | undefined {
  const labels = name.split('.');
  if (labels.slice(0, -2).some((label) => !/^\d$/.test(label)))
    return 'must have a single digit in each label before `e164.arpa`';
  return labels.length < 6 || labels.length > 15 ? `must have 6 to 15 labels in all, not ${labels.length}` : undefined;
}
