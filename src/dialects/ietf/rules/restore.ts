import { atName, extensionOf, payloadOf, type Rule, type RuleSubject } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import type { XmlElement } from '../../../xml/element';

function restoreIn(command: RuleSubject): { update?: XmlElement; restore?: XmlElement } {
  return { update: payloadOf(command, 'domain:update'), restore: extensionOf(command, 'rgp:update')?.child('restore') };
}

export const restoreParts: Rule = {
  code: 'rule/ietf-restore-parts',
  title: 'A restore has all its parts',
  severity: 'warning',
  about: ['restore'],
  explanation:
    'RFC 3915 wants an empty `add`, `rem` or `chg` in the update, and a `report` with `op="report"`. Some ' +
    'registries do without.',
  *check(command) {
    const { update, restore } = restoreIn(command);
    if (!update || !restore) return;
    if (update.children.length < 2)
      yield atName(update, `A restore needs an empty ${quote(update.qualify('chg'))}. Add it.`);
    if (restore.attributeValue('op') === 'report' && !restore.child('report'))
      yield atName(restore, `Add ${quote(restore.qualify('report'))}, or ask with \`op="request"\`.`);
  },
};

export const restoreAlone: Rule = {
  code: 'rule/ietf-restore-alone',
  title: 'A restore does nothing else',
  severity: 'warning',
  about: ['restore'],
  explanation:
    'Under RFC 3915 the update that carries a restore changes nothing, and the report comes in a command of its ' +
    'own. A registry refuses the rest, or drops it.',
  *check(command) {
    const { update, restore } = restoreIn(command);
    if (!update || !restore) return;
    const change = update.children.find(({ children }) => children.length > 0) ?? extensionOf(command, 'secDNS:update');
    if (change) yield atName(change, 'A restore changes nothing else. Make this change in an update afterwards.');
    const report = restore.child('report');
    if (report && restore.attributeValue('op') === 'request') yield atName(report, 'A report goes with `op="report"`.');
  },
};
