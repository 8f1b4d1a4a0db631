import { quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { fromPunycode, isAscii, punycodeFixes } from '../idna';
import { atValue, payloadOf, type RuleSubject, type Violation } from '../rule';

/** Nearly every name is of this form, and needs no closer look. */
const PLAIN_NAME = /^(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]+$/i;

/** Why this is not a DNS name of two or more labels, as a clause: "it ends with a dot". Undefined if it is one. */
export function hostNameFault(name: string): string | undefined {
  if (name.length < 64 && PLAIN_NAME.test(name)) return undefined;
  if (!isAscii(name)) return 'it has characters outside ASCII, which are sent as punycode';
  if (name.length > 253) return 'it is longer than 253 characters';
  if (name.endsWith('.')) return 'it ends with a dot';
  const stray = /[^a-z\d.-]/i.exec(name)?.[0];
  if (stray)
    return `it holds ${stray === ' ' ? 'a space' : quote(stray)}, where only letters, digits and hyphens may stand`;
  const labels = name.split('.');
  if (labels.includes('')) return 'it has an empty label';
  if (labels.length < 2) return 'it lacks its zone';
  if (labels.some((label) => label.length > 63)) return 'a label is longer than 63 characters';
  if (/(?:^|\.)-|-(?:\.|$)/.test(name)) return 'a label starts or ends with a hyphen';
  if (/\.\d+$/.test(name)) return 'it ends in a number, as an IP address does';
  return fromPunycode(name) === undefined ? 'an `xn--` label is not valid punycode' : undefined;
}

/** In a `check` it is only a warning, since the usual answer is "not available". */
export function nameViolation({ verb }: RuleSubject, name: XmlElement, kind: string, fault: string): Violation {
  return atValue(name, `${quote(name.value)} is not a valid ${kind} name: ${fault}.`, {
    severity: verb.local === 'check' ? 'warning' : 'error',
    fixes: () => (isAscii(name.value) ? [] : punycodeFixes(name)),
  });
}

/** The elements that name servers in the `domain:ns` children of `parent`, in RFC 5731's form or the flat one. */
export function serverNames(parent: XmlElement | undefined): XmlElement[] {
  return (parent?.all('ns') ?? []).flatMap((ns) => {
    if (ns.children.length > 0) return [...ns.all('hostObj'), ...ns.all('hostAttr', 'hostName')];
    return ns.value === '' ? [] : [ns];
  });
}

/** The name servers that a command gives a domain. */
export function addedServers(command: RuleSubject): XmlElement[] {
  const payload = payloadOf(command, 'domain:create', 'domain:update', 'domain:transfer');
  return serverNames(payload?.local === 'update' ? payload.child('add') : payload);
}

export function isUnder(hostName: string, domainName: string): boolean {
  return `.${hostName.toLowerCase()}`.endsWith(`.${domainName.toLowerCase()}`);
}
