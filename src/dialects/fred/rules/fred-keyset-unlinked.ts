import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const keysetUnlinked: Rule = {
  code: 'rule/fred-keyset-unlinked',
  title: 'A change of nsset names the keyset too',
  severity: 'warning',
  explanation:
    'When an update changes a domain’s nsset and says nothing of its keyset, FRED unlinks the keyset, which turns' +
    ' DNSSEC off. The update succeeds and gives no notice. This is a setting, on as FRED is shipped. Name the ' +
    'keyset to keep it, or give an empty one to say that the domain is to have none. Unlinking the nsset keeps the keyset.',
  *check(command) {
    const change = payloadOf(command, 'domain:update')?.child('chg');
    const nsset = change?.child('nsset');
    if (!nsset || (!nsset.value && !nsset.unresolved) || change?.child('keyset')) return;
    yield atName(
      nsset,
      `Changing the nsset also unlinks the domain’s keyset, if it has one, and so turns DNSSEC off. To keep it, name it in ${quote(nsset.qualify('keyset'))} in this update.`,
    );
  },
};
