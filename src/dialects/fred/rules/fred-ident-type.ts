import { atName, payloadOf, type Rule } from '../../../epp/rule';
import { replacing, type Fix } from '../../../text/finding';
import { quote } from '../../../text/phrases';

const TYPES = ['op', 'passport', 'mpsv', 'ico', 'birthday'];

export const identType: Rule = {
  code: 'rule/fred-ident-type',
  title: 'An identity document says what kind it is',
  severity: 'error',
  explanation:
    'The schema lets an update leave the `type` off `ident`, so that an empty one can clear it. An `ident` with a' +
    ' value and no type gets 2003.',
  *check(command) {
    const ident = payloadOf(command, 'contact:update')?.child('chg', 'ident');
    if (!ident?.value || ident.unresolved || ident.attribute('type')) return;
    const { end } = ident.nameSpan;
    const fixes = (): Fix[] =>
      TYPES.map((type) => replacing({ start: end, end }, ` type="${type}"`, `Add type="${type}"`));
    yield atName(ident, `${quote(ident.name)} needs a \`type\`: ${TYPES.map(quote).join(', ')}.`, { fixes });
  },
};
