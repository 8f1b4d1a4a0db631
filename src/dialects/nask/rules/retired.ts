import { atName, type Rule } from '../../../epp/rule';
import { isCurrent } from '../generations';
import { migrationFixes } from '../migration';

export const retired: Rule = {
  code: 'rule/nask-retired',
  title: 'NASK 1.0 and 2.0 are retired',
  severity: 'info',
  explanation:
    'NASK replaced 1.0 in 2013 and 2.0 in 2020. That it now refuses 2.0 is inferred. The quick fix moves a frame ' +
    'to 2.1 and names what it drops. Without `book` or `taste`, a create is a paid registration.',
  *check(command) {
    if (isCurrent(command.dialect)) return;
    yield atName(command.root, `${command.dialect.registry} is retired. The registry now speaks 2.1.`, {
      fixes: () => migrationFixes(command),
    });
  },
};
