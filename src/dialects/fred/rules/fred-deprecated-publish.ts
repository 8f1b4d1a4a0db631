import { atName, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { removing } from './parts';

export const deprecatedPublish: Rule = {
  code: 'rule/fred-deprecated-publish',
  title: 'An ENUM validation does not use `publish`',
  severity: 'warning',
  refusesPresence: true,
  explanation:
    'FRED’s manual marks the `publish` flag of the `enumval` extension as deprecated. The schema still allows it.',
  *check(command) {
    const validations = command.extensions.filter(({ namespace }) => namespace === command.dialect.namespaces.enumval);
    for (const publish of validations.flatMap((extension) => extension.descendants('publish')))
      yield atName(publish, `${quote(publish.name)} is deprecated. Leave it out.`, { fixes: removing(publish) });
  },
};
