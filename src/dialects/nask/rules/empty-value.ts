import { atName, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

const NEEDED = ['pw', 'digest', 'email'];

export const emptyValue: Rule = {
  code: 'rule/nask-empty-value',
  title: 'An authInfo, a digest and an e-mail address are not empty',
  severity: 'warning',
  explanation:
    'The schemas let these be empty, but every object at NASK has an authInfo, and every contact an e-mail ' +
    'address. That an empty one is refused is inferred.',
  *check({ payload, extensions }) {
    for (const element of [payload, ...extensions].flatMap((part) => part?.descendants() ?? [])) {
      const isEmpty = element.value === '' && !element.unresolved && element.parent?.local !== 'disclose';
      if (isEmpty && NEEDED.includes(element.local))
        yield atName(element, `${quote(element.name)} is empty, and NASK needs a value here. Fill it in.`);
    }
  },
};
