import ipaddr from 'ipaddr.js';
import { atValue, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { additions, isAddress } from './parts';

export const glueAddress: Rule = {
  code: 'rule/fred-glue-address',
  title: 'Glue is a public IPv4 or IPv6 address',
  severity: 'error',
  explanation:
    'An address that is neither IPv4 nor IPv6 gets 2306. So does one in a network that the operator prohibits, ' +
    'which by the manual means those that IANA sets aside. That list is the operator’s own, so a private, ' +
    'loopback or other special address is a warning.',
  *check(command) {
    for (const address of additions(command, 'nsset', 'ns').flatMap((server) => server.all('addr'))) {
      const { value } = address;
      if (!isAddress(value)) {
        yield atValue(
          address,
          `${quote(value)} is not an IP address. Write one IPv4 or IPv6 address, with no port or prefix length.`,
        );
      } else if (ipaddr.isValid(value) && ipaddr.parse(value).range() !== 'unicast') {
        yield atValue(
          address,
          `${quote(value)} is in a network set aside for special use, which FRED may refuse. Give the server’s public address.`,
          { severity: 'warning' },
        );
      }
    }
  },
};
