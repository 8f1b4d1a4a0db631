import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { MISTAKEN_COUNTRIES } from '../../../epp/rules/command-parts';
import { COUNTRIES, DOUBTFUL } from '../../../epp/rules/country';
import { quote } from '../../../text/phrases';
import { changingTo } from './parts';

export const country: Rule = {
  code: 'rule/fred-country',
  title: 'A country code is one of ISO 3166',
  severity: 'error',
  explanation:
    'FRED answers 2306 to a country code that is not in its table. The table is inferred to be ISO 3166-1 in ' +
    'capitals. A code in small letters, a withdrawn one and Kosovo’s `XK` may or may not be taken, so they are ' +
    'warnings.',
  *check(command) {
    const contact = payloadOf(command, 'contact:create', 'contact:update');
    for (const cc of contact ? command.root.descendants('cc') : []) {
      if (COUNTRIES.has(cc.value)) continue;
      const upper = cc.value.toUpperCase();
      const meant = COUNTRIES.has(upper) ? upper : MISTAKEN_COUNTRIES.get(upper);
      const severity = COUNTRIES.has(upper) || DOUBTFUL.has(upper) ? 'warning' : 'error';
      const advice = meant ? `Write ${quote(meant)}.` : 'Use one such as `CZ` or `SK`.';
      yield atValue(cc, `${quote(cc.value)} is not a country code of ISO 3166. ${advice}`, {
        severity,
        fixes: meant ? changingTo(cc, meant) : undefined,
      });
    }
  },
};
