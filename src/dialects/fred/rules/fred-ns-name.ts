import { punycodeFixes } from '../../../epp/idna';
import { atValue, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { additions, isAddress } from './parts';
import { hostNameFault, nameIn } from './zones';

export const nsName: Rule = {
  code: 'rule/fred-ns-name',
  title: 'A name server has a valid host name',
  severity: 'error',
  explanation:
    'The name of a name server that is put in an nsset follows RFC 1123: labels of up to 63 letters, digits and ' +
    'hyphens, with no hyphen at an end. Anything else gets 2306. That a final dot is allowed is inferred from ' +
    'domain names.',
  *check(command) {
    for (const server of additions(command, 'nsset', 'ns')) {
      const [element, name] = [server.child('name'), nameIn(server)];
      if (!element || name === undefined) continue;
      const fault = isAddress(name) ? 'must be a host name, not an address' : hostNameFault(name);
      if (fault)
        yield atValue(element, `The name server ${quote(element.value)} ${fault}.`, {
          fixes: () => punycodeFixes(element),
        });
    }
  },
};
