import { replacing } from '../../text/finding';
import { quote } from '../../text/phrases';
import { libraries } from '../../xml/libraries';
import { atValue, atAttribute, payloadOf, type Rule } from '../rule';

export const ipAddress: Rule = {
  code: 'rule/ip-address',
  title: 'An address is well-formed and matches `ip`',
  severity: 'error',
  about: ['addr', 'hostAddr'],
  explanation:
    'A host’s address is IPv4 unless `ip="v6"` says otherwise. The schema takes any short text, but the registry ' +
    'refuses an address that is malformed or of the other family.',
  *check(command) {
    const payload = payloadOf(
      command,
      'host:create',
      'host:update',
      'domain:create',
      'domain:update',
      'domain:transfer',
    );
    for (const address of payload?.descendants(command.object === 'host' ? 'addr' : 'hostAddr') ?? []) {
      if (address.unresolved) continue;
      const family = address.value.includes('%') ? 0 : libraries.net().isIP(address.value);
      const ip = address.attribute('ip');
      const actual = `v${family}`;
      if (family === 0) {
        yield atValue(
          address,
          `${quote(address.value)} is not an IP address. Write it like \`192.0.2.1\` or \`2001:db8::1\`.`,
        );
      } else if (!ip?.unresolved && (address.attributeValue('ip') ?? 'v4') !== actual) {
        const title = `Set ip="${actual}"`;
        const fix = ip
          ? replacing(ip.valueSpan, actual, title)
          : replacing(address.nameSpan, `${address.name} ip="${actual}"`, title);
        yield atAttribute(
          address,
          'ip',
          `${quote(address.value)} is an IP${actual} address, so it needs \`ip="${actual}"\`.`,
          { fixes: () => [fix] },
        );
      }
    }
  },
};
