import { quote } from '../../text/phrases';
import { replacingContent } from '../../xml/edits';
import type { XmlElement } from '../../xml/element';
import { ALGORITHMS, DIGEST_TYPES, digestOfKey, keyFault, keyTagOf, type DnsKey } from '../dnssec-keys';
import { atValue, payloadOf, type Rule, type RuleSubject } from '../rule';
import { secDnsElements } from './command-parts';
import { hostNameFault } from './host-name-syntax';

/** What is being removed has to match what is there, right or wrong. */
function isAdded(record: XmlElement): boolean {
  return record.parent?.local !== 'rem' && record.parent?.parent?.local !== 'rem';
}

function addedRecords(command: RuleSubject): XmlElement[] {
  return secDnsElements(command, 'dsData').filter(isAdded);
}

function addedKeys(command: RuleSubject): XmlElement[] {
  const inKeyset = payloadOf(command, 'keyset:create', 'keyset:update')?.descendants('dnskey') ?? [];
  return [...secDnsElements(command, 'keyData'), ...inKeyset].filter(isAdded);
}

function numberIn(parent: XmlElement, local: string): number | undefined {
  const child = parent.child(local);
  return child && !child.unresolved && /^\d{1,5}$/.test(child.value) ? Number(child.value) : undefined;
}

/** Undefined while a part of it is missing or not known. */
function keyIn(element: XmlElement): DnsKey | undefined {
  const [flags, protocol, alg] = ['flags', 'protocol', 'alg'].map((local) => numberIn(element, local));
  const text = element.child('pubKey');
  if (flags === undefined || protocol === undefined || alg === undefined) return undefined;
  if (!text || text.unresolved || !/^[A-Za-z\d+/=\s]+$/.test(text.value)) return undefined;
  return { flags, protocol, alg, key: Buffer.from(text.value, 'base64') };
}

export const dnssecAlgorithm: Rule = {
  code: 'rule/dnssec-algorithm',
  title: 'A DNSSEC algorithm and digest type are ones that exist',
  severity: 'warning',
  about: ['dsData', 'keyData', 'dnskey'],
  explanation:
    'Resolvers cannot validate with a number that IANA has not assigned to signing zones. Mostly two fields have ' +
    'changed places. It is a warning because the list grows.',
  *check(command) {
    for (const record of [...addedRecords(command), ...addedKeys(command)]) {
      for (const [local, known, what] of [
        ['alg', ALGORITHMS, 'DNSSEC algorithm. The usual ones are 13 and 8'],
        ['digestType', DIGEST_TYPES, 'digest type. The usual one is 2'],
      ] as const) {
        const [element, number] = [record.child(local), numberIn(record, local)];
        if (element && number !== undefined && !known.has(number)) yield atValue(element, `${number} is no ${what}.`);
      }
    }
  },
};

export const dnssecKey: Rule = {
  code: 'rule/dnssec-key',
  title: 'A public key has the form of its algorithm',
  severity: 'warning',
  about: ['keyData', 'dnskey'],
  explanation:
    'A key that was cut short, or is given with the wrong algorithm, validates nothing, so resolvers can stop ' +
    'resolving the domain. RSA, ECDSA and EdDSA keys are checked. Some registries store such a key all the same.',
  *check(command) {
    for (const element of addedKeys(command)) {
      const [key, text] = [keyIn(element), element.child('pubKey')];
      const fault = key && keyFault(key);
      if (fault && text)
        yield atValue(
          text,
          `A key of algorithm ${key.alg} ${fault}. Copy it again, or correct ${quote(element.qualify('alg'))}.`,
        );
    }
  },
};

export const dsMatchesKey: Rule = {
  code: 'rule/ds-matches-key',
  title: 'A DS record matches the key inside it',
  severity: 'warning',
  about: ['keyData'],
  explanation:
    'The key tag and the digest follow from the key and the domain’s name (RFC 4034). If they differ, the record or ' +
    'the key is another zone’s, and resolvers can stop resolving the domain. Not every registry compares them.',
  *check(command) {
    const name = command.payload?.child('name');
    if (!name || name.unresolved || hostNameFault(name.value)) return;
    for (const record of addedRecords(command)) {
      const keyData = record.child('keyData');
      const key = keyData && keyIn(keyData);
      if (!key || keyFault(key)) continue;
      const computed = {
        keyTag: String(keyTagOf(key)),
        alg: String(key.alg),
        digest: digestOfKey(name.value, key, numberIn(record, 'digestType') ?? 0),
      };
      for (const [local, right] of Object.entries(computed)) {
        const element = record.child(local);
        if (!element || !right || String(numberIn(record, local) ?? element.value.toUpperCase()) === right) continue;
        yield atValue(
          element,
          `For ${quote(name.value)}, the key beside this gives ${right}. Check that both are that zone’s.`,
          {
            fixes: () => [{ title: 'Compute it from the key', edits: [replacingContent(element, right)] }],
          },
        );
      }
    }
  },
};
