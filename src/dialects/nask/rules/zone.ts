import { atValue, type Rule } from '../../../epp/rule';
import { didYouMean, quote } from '../../../text/phrases';
import { replacingContent } from '../../../xml/edits';
import { domainNameFault, inNearestZone, isInZone } from '../domain-names';

export const zone: Rule = {
  code: 'rule/nask-zone',
  title: 'A domain is in a zone that NASK runs',
  severity: 'warning',
  explanation:
    'NASK registers names directly under `.pl`, under its second-level zones such as `com.pl` and `waw.pl`, and ' +
    'Polish ENUM numbers. Others are refused with reason 9017. The zones are those of the Public Suffix List, ' +
    'without `krakow.pl`, which is not NASK’s, and `gov.pl`, where names are changed by application to NASK.',
  *check(command) {
    if (command.zones || (command.object !== 'domain' && command.object !== 'future')) return;
    for (const name of command.payload?.all('name') ?? []) {
      if (isInZone(name.value) || domainNameFault(name.value)) continue;
      const meant = inNearestZone(name.value);
      const advice = didYouMean(meant) || ' Use a name directly under `pl`, or under a zone such as `com.pl`.';
      yield atValue(name, `${quote(name.value)} is not in a zone of NASK’s.${advice}`, {
        fixes: () => (meant ? [{ title: `Change to ${quote(meant)}`, edits: [replacingContent(name, meant)] }] : []),
      });
    }
  },
};
