import { fromPunycode, isAscii, punycodeFixes, toPunycode } from '../../../epp/idna';
import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { valueFixes } from '../fixes';

const FORBIDDEN = /[^a-z0-9áâäåčđǥǧǩŋõöšŧžʒǯ-]/u;

export const domainName: Rule = {
  code: 'rule/ficora-domain-name',
  title: 'A domain name is one label and .fi, in punycode',
  severity: 'error',
  explanation:
    'A name is one label of 2 to 63 characters followed by `.fi`, without `www.`. It may hold a-z, digits, ' +
    'hyphens and the letters á â ä å č đ ǥ ǧ ǩ ŋ õ ö š ŧ ž ʒ ǯ, and is sent as punycode. No hyphen stands first ' +
    'or last, and no two stand third and fourth. In a check or an info this is a warning, since those change ' +
    'nothing and may still be answered.',
  *check(command): Iterable<Violation> {
    const { payload, object, dialect } = command;
    if (object !== 'domain' || !payload || payload.namespace !== dialect.namespaces.domain) return;
    const severity = payload.local === 'check' || payload.local === 'info' ? 'warning' : 'error';
    for (const name of payload.all('name')) {
      const fault = faultOf(name.value);
      if (fault) yield atValue(name, fault, { severity, fixes: () => valueFixes(name, repaired(name.value)) });
      else if (!isAscii(name.value)) {
        yield atValue(name, `Ficora takes ${quote(name.value)} only as punycode. Convert it.`, {
          severity,
          fixes: () => punycodeFixes(name),
        });
      }
    }
  },
};

export function isFiDomain(name: string): boolean {
  return isAscii(name) && faultOf(name) === undefined;
}

function faultOf(name: string): string | undefined {
  if (!/^[^.]+\.fi$/i.test(name))
    return `${quote(name)} is not a .fi domain. Write one label and \`.fi\`, as in \`esimerkki.fi\`.`;
  const label = fromPunycode(name.normalize('NFC'))?.slice(0, -'.fi'.length);
  if (label === undefined)
    return `${quote(name)} is not valid punycode. Write it in its own letters, and convert it again.`;
  const [forbidden] = FORBIDDEN.exec(label) ?? [];
  if (forbidden)
    return `A .fi name cannot hold ${quote(forbidden)}. Use a-z, digits, hyphens, and Finnish, Swedish or Sámi letters.`;
  if (/^-|-$|^..--/.test(label))
    return 'A .fi name cannot have a hyphen first or last, or two in third and fourth place. Remove it.';
  const sent = isAscii(label) ? label : (toPunycode(label) ?? label);
  if (label.length < 2) return 'A .fi name has at least 2 characters before `.fi`. Choose a longer one.';
  return sent.length > 63
    ? 'A .fi name has at most 63 characters before `.fi`, counted as punycode. Choose a shorter one.'
    : undefined;
}

function repaired(name: string): string | undefined {
  const bare = name.replace(/^www\.(?!fi\.?$)/i, '').replace(/\.$/, '');
  const whole = bare.includes('.') ? bare : `${bare}.fi`;
  return faultOf(whole) ? undefined : toPunycode(whole);
}
