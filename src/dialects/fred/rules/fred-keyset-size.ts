import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { mostLeftBy } from './parts';

export const keysetSize: Rule = {
  code: 'rule/fred-keyset-size',
  title: 'A keyset has at least one key',
  severity: 'error',
  explanation:
    'The schema allows a keyset with no DNSKEY, but FRED answers 2003. To turn DNSSEC off, unlink the keyset from' +
    ' the domain instead.',
  *check(command) {
    const keyset = payloadOf(command, 'keyset:create', 'keyset:update');
    if (!keyset) return;
    const most = keyset.local === 'create' ? keyset.all('dnskey').length : mostLeftBy(keyset, 'dnskey', 'dnskey');
    if (most < 1)
      yield atName(
        keyset,
        `This leaves the keyset with no key, which FRED refuses. Add a ${quote(keyset.qualify('dnskey'))}.`,
      );
  },
};
