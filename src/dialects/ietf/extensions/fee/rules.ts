import { atAttribute, atValue, extensionOf, type Rule } from '../../../../epp/rule';
import { quote } from '../../../../text/phrases';

export const feeCommand: Rule = {
  code: 'rule/fee-command',
  title: 'A price check says fully which command it means',
  severity: 'error',
  explanation:
    'Under RFC 8748 a command named `custom` needs `customName`, and a `subphase` needs its `phase`. A registry ' +
    'answers 2003 without them.',
  *check(command) {
    for (const asked of extensionOf(command, 'fee:check')?.all('command') ?? []) {
      if (asked.attributeValue('name') === 'custom' && !asked.attribute('customName'))
        yield atAttribute(asked, 'name', 'Add `customName`, with the registry’s own name for the command.');
      if (asked.attribute('subphase') && !asked.attribute('phase'))
        yield atAttribute(asked, 'subphase', 'A subphase is part of a phase. Add `phase`, such as `sunrise`.');
    }
  },
};

/** For a registry that bills in credits of its own. */
const NO_CURRENCY = 'XXX';

export const feeCurrency: Rule = {
  code: 'rule/fee-currency',
  title: 'A currency is one of ISO 4217',
  severity: 'warning',
  explanation:
    'A registry does not convert, and answers 2004 to a currency that the account is not kept in. `XXX` stands for ' +
    'a registry’s own credits. It is a warning because the list of currencies changes.',
  *check(command) {
    const currency = extensionOf(command, `fee:${command.verb.local}`)?.child('currency');
    if (currency && currency.value !== NO_CURRENCY && !Intl.supportedValuesOf('currency').includes(currency.value))
      yield atValue(currency, `${quote(currency.value)} is no currency. Give that of your account, such as \`USD\`.`);
  },
};
