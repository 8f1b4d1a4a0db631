import { atName, extensionOf, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removingExtension } from './parts';
import { isEnum, nameIn, severityFor } from './zones';

export const enumvalNotEnum: Rule = {
  code: 'rule/fred-enumval-not-enum',
  title: 'Only an ENUM domain has a validation',
  severity: 'error',
  refusesPresence: true,
  explanation:
    'FRED answers 2306 to the `enumval` extension on a domain that is not in an ENUM zone. Outside .cz this is a ' +
    'warning, because the operator says which zones those are.',
  *check(command) {
    const domain = payloadOf(command, 'domain:create', 'domain:renew', 'domain:update');
    const [name, extension] = [nameIn(domain), domain && extensionOf(command, `enumval:${domain.local}`)];
    if (!domain || !extension || name === undefined || isEnum(name)) return;
    yield atName(
      extension,
      `${quote(name)} is not an ENUM domain, so it has no validation. Remove ${quote(extension.name)}.`,
      { severity: severityFor(domain), fixes: removingExtension(extension) },
    );
  },
};
