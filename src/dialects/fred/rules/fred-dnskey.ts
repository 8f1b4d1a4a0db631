import { atValue, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { additions, changingTo } from './parts';

export const KEY_FLAGS = [0, 256, 257];
export const REFUSED_ALGORITHMS = [0, 1, 2, 252];
export const NOT_BASE64 = /[^A-Za-z\d+/=\s]/;

export const dnskey: Rule = {
  code: 'rule/fred-dnskey',
  title: 'A DNSKEY has flags, a protocol and an algorithm that FRED takes',
  severity: 'error',
  explanation:
    'A key that is put in a keyset has flags 0, 256 or 257, protocol 3 and a public key in base64, or it gets ' +
    '2306. By default the algorithms 0, 1, 2 and 252 are refused too. That list is the operator’s own and a ' +
    'keyset names no zone, so the algorithm is a warning. Keys that are being removed are not checked.',
  *check(command) {
    for (const key of additions(command, 'keyset', 'dnskey')) {
      const [flags, protocol, alg, pubKey] = ['flags', 'protocol', 'alg', 'pubKey'].map((local) => key.child(local));
      if (flags && !KEY_FLAGS.includes(Number(flags.value)))
        yield atValue(
          flags,
          `FRED takes the flags 257 (key-signing key), 256 (zone-signing key) or 0, not ${quote(flags.value)}.`,
        );
      if (protocol && Number(protocol.value) !== 3)
        yield atValue(protocol, `The protocol of a DNSKEY is always 3, not ${quote(protocol.value)}.`, {
          fixes: changingTo(protocol, '3'),
        });
      if (alg && REFUSED_ALGORITHMS.includes(Number(alg.value)))
        yield atValue(
          alg,
          `By default FRED refuses algorithm ${quote(alg.value)}. Use a key of a current one, such as 13.`,
          { severity: 'warning' },
        );
      if (pubKey && NOT_BASE64.test(pubKey.value))
        yield atValue(
          pubKey,
          'The public key holds a character that is not base64. Copy just the last field of the DNSKEY record.',
        );
    }
  },
};
