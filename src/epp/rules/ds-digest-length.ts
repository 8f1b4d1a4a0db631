import { quote } from '../../text/phrases';
import { atValue, type Rule } from '../rule';
import { secDnsElements } from './command-parts';

const DIGITS: Readonly<Record<number, number>> = { 1: 40, 2: 64, 3: 64, 4: 96 };

export const dsDigestLength: Rule = {
  code: 'rule/ds-digest-length',
  title: 'A DS digest is as long as its type says',
  severity: 'warning',
  about: ['dsData'],
  explanation:
    'Digest types 1, 2 and 4 give 40, 64 and 96 hexadecimal digits. A digest of another length matches no key, so' +
    ' validating resolvers can stop resolving the domain. It is a warning because some registries store it all ' +
    'the same.',
  *check(command) {
    for (const record of secDnsElements(command, 'dsData')) {
      const [type, digest] = [record.child('digestType'), record.child('digest')];
      if (!type || type.unresolved || !digest || (record.parent?.local === 'rem' && digest.value)) continue;
      const digits = DIGITS[Number(type.value)];
      if (digits && digest.value.length !== digits)
        yield atValue(
          digest,
          `A digest of type ${Number(type.value)} has ${digits} hexadecimal digits, but this has ${digest.value.length}. Copy it again, or correct ${quote(type.name)}.`,
        );
    }
  },
};
