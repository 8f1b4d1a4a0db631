import { atValue, payloadOf, type Rule } from '../../../epp/rule';
import { MISTAKEN_COUNTRIES } from '../../../epp/rules/command-parts';
import { quote } from '../../../text/phrases';
import { changingTo } from './parts';

const COUNTRIES = new Set(
  `AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY BZ
CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO
FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE
JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO
MP MQ MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW
PY QA RE RO RS RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM
TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW`.split(/\s/),
);
const DOUBTFUL = new Set(['XK', 'AN', 'CS', 'TP', 'YU']);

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
