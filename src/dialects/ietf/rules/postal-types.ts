import { atAttribute, payloadOf, repeats, type Rule } from '../../../epp/rule';
import { quote } from '../../../text/phrases';

export const postalTypes: Rule = {
  code: 'rule/ietf-postal-types',
  title: 'Two postal addresses are of different types',
  severity: 'error',
  about: ['postalInfo'],
  explanation:
    'A contact has at most one `postalInfo` of type `int` and one of type `loc`. The second is the same address ' +
    'in the other form, not a second address.',
  *check(command) {
    const forms = payloadOf(command, 'contact:create', 'contact:update')?.descendants('postalInfo') ?? [];
    for (const form of repeats(forms, (element) => element.attributeValue('type') ?? '')) {
      yield atAttribute(
        form,
        'type',
        `There already is a ${quote(form.name)} of this type. Make one \`int\` and the other \`loc\`.`,
      );
    }
  },
};
