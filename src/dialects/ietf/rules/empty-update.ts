import { atName, extensionOf, payloadOf, type Rule } from '../../../epp/rule';
import { isEmptyUpdate } from '../../../epp/rules/command-parts';
import { quote, listOf } from '../../../text/phrases';

export const emptyUpdate: Rule = {
  code: 'rule/ietf-empty-update',
  title: 'An update changes something',
  severity: 'error',
  about: ['update'],
  explanation:
    'RFC 5731 to 5733 want at least one of `add`, `rem` and `chg` in an update, unless the command has an ' +
    'extension. Where they are there but empty, this is a warning, as some registries let it pass.',
  *check(command) {
    const update = payloadOf(command, 'domain:update', 'contact:update', 'host:update');
    const dnssec = extensionOf(command, 'secDNS:update');
    if (update && dnssec && !dnssec.children[0] && !dnssec.unresolved)
      yield atName(dnssec, `${quote(dnssec.name)} changes nothing. Put a change in it, or remove it.`, {
        severity: 'warning',
      });
    if (!update || command.extensions.length > 0 || !isEmptyUpdate(update)) return;
    const parts = listOf(
      ['add', 'rem', 'chg'].map((local) => quote(update.qualify(local))),
      'or',
    );
    yield atName(update, `This update changes nothing. Put a change in ${parts}.`, {
      severity: update.children.length > 1 ? 'warning' : 'error',
    });
  },
};
