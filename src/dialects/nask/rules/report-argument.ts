import { atName, type Rule, atValue } from '../../../epp/rule';
import { quote } from '../../../text/phrases';
import { insertion } from '../../../xml/edits';

export const reportArgument: Rule = {
  code: 'rule/nask-report-argument',
  title: 'A report has its required argument',
  severity: 'error',
  explanation:
    '`getData` and `cancel` need the `extreportId` that ordering the report gave. The prepaid reports need ' +
    '`accountType`. The schema leaves both optional, but NASK’s manual requires them.',
  *check(command) {
    const { verb } = command;
    if (verb.local !== 'report') return;
    for (const selector of [...verb.all('getData'), ...verb.all('cancel')]) {
      if (!selector.child('extreportId'))
        yield atName(
          selector,
          `${quote(selector.name)} needs ${quote(selector.qualify('extreportId'))}. Take it from the answer to the report’s order.`,
        );
    }
    for (const [local, least] of [
      ['offset', 0],
      ['limit', 1],
    ] as const) {
      const number = verb.child(local);
      if (number?.value && Number(number.value) < least)
        yield atValue(number, `${quote(number.name)} is ${least} or more.`, { severity: 'warning' });
    }
    for (const selector of verb.child('prepaid')?.children ?? []) {
      if (selector.child('accountType')) continue;
      const name = selector.qualify('accountType');
      yield atName(selector, `${quote(selector.name)} needs ${quote(name)}: \`domain\` or \`enum\`.`, {
        fixes: () => [
          { title: 'Ask about the domain account', edits: [insertion(selector, 0, `<${name}>domain</${name}>`)] },
        ],
      });
    }
  },
};
