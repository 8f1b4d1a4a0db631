import { atValue, type Rule, type Violation } from '../../../epp/rule';
import { MISTAKEN_COUNTRIES } from '../../../epp/rules/command-parts';
import { quote } from '../../../text/phrases';
import { libraries } from '../../../xml/libraries';
import { contactOf } from '../contact';
import { valueFixes } from '../fixes';

// Where the telephone library’s regions differ from ISO 3166.
const WITHOUT_TELEPHONES = new Set(['AQ', 'BV', 'GS', 'HM', 'PN', 'TF', 'UM']);
const UNASSIGNED = new Set(['AC', 'TA', 'XK']);

export const country: Rule = {
  code: 'rule/ficora-country',
  title: 'A country code exists',
  severity: 'error',
  explanation:
    '`cc` is an existing two-letter ISO 3166 code in capital letters. Codes that are in use without being ' +
    'assigned, such as `XK`, are a warning.',
  *check(command): Iterable<Violation> {
    const country = contactOf(command)?.postalInfo?.child('addr', 'cc');
    if (!country) return;
    const code = country.value.toUpperCase();
    const meant = MISTAKEN_COUNTRIES.get(code);
    if (!libraries.phones().isSupportedCountry(code) && !WITHOUT_TELEPHONES.has(code)) {
      yield atValue(
        country,
        `${quote(country.value)} is not a country code. Use one from ISO 3166, such as ${quote(meant ?? 'FI')}.`,
        { fixes: () => valueFixes(country, meant) },
      );
    } else if (code !== country.value)
      yield atValue(country, `Write the country code in capitals: ${quote(code)}.`, {
        fixes: () => valueFixes(country, code),
      });
    else if (UNASSIGNED.has(code))
      yield atValue(country, `ISO 3166 has not assigned ${quote(code)}. If Ficora refuses it, ask which code to use.`, {
        severity: 'warning',
      });
  },
};
