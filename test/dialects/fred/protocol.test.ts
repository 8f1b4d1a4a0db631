import { expect, test } from 'vitest';
import { FRED_RULES } from '../../../src/dialects/fred/rules';
import { ruleResults } from '../../../src/practice/fred/rule-results';
import { toWire } from '../../../src/xml/wire';
import { command, frame } from '../../support/checking';
import { cases, cures, fred, prefixed } from './support';

function ofSize(bytes, id = 'abc') {
  const text = (padding) => command('fred', `<logout/><!--${'č'.repeat(7000)}${padding}--><clTRID>${id}</clTRID>`);
  return text('x'.repeat(bytes - Buffer.byteLength(toWire(text(''), () => undefined))));
}
cases('frame-size', [ofSize(16_001).replace('<epp', '<«epp»'), 'error'], [ofSize(16_000)], [ofSize(16_001, '{{id}}')]);

const login = (lang) =>
  command(
    'fred',
    `<login><clID>REG-A</clID><pw>password</pw><options><version>1.0</version><lang>${lang}</lang></options><svcs><objURI>http://www.nic.cz/xml/epp/domain-1.4</objURI></svcs></login>`,
  );
cases('language', [login('«de»'), 'error'], [login('cs')], [login('en')]);
cures(/`cs`/, login('cz'), /lang>cs</);

const transfer = (op) => fred('nsset:transfer', '<id>N</id><authInfo>key</authInfo>').replace('request', op);
cases('transfer-op', [transfer('«query»'), 'error'], [transfer('request')], [transfer('{{op}}')]);

const extension = (name) =>
  prefixed(
    'extra-addr',
    `<${name} xmlns:extra-addr="http://www.nic.cz/xml/epp/extra-addr-1.0"><rem><mailing/></rem></update>`,
  );
const extended = (...names) => fred('contact:update', '<id>C</id>', names.map(extension).join(''));
cases('one-extension', [extended('update', '«update»'), 'error'], [extended('update')]);
cures(/Remove/, extended('update', 'update'), /update><\/extension/);

const testing = (object, name) =>
  frame(
    'fred',
    `<extension><fred:extcommand><fred:test><${name}><${object}:id>X</${object}:id></${object}:test></fred:test></fred:extcommand></extension>`,
  );
cases('keyset-test', [testing('keyset', '«keyset:test»'), 'error'], [testing('nsset', 'nsset:test')]);
cases(
  'deprecated-list',
  [command('fred', '<info><«nsset:list»/></info>'), 'warning'],
  [fred('nsset:info', '<id>N</id>')],
);

test('the practice registry has a result for every rule that can be an error', () => {
  const errors = FRED_RULES.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  expect(
    Object.keys(ruleResults ?? {})
      .filter((code) => code.startsWith('rule/fred-'))
      .sort(),
  ).toEqual(errors.sort());
});

const sendAuthInfo = (name) =>
  frame(
    'fred',
    `<extension><fred:extcommand><fred:sendAuthInfo><${name}><nsset:id>X</nsset:id></${name.replace(/[«»]/g, '')}></fred:sendAuthInfo></fred:extcommand></extension>`,
  );
cases('extcommand-object', [sendAuthInfo('«nsset:delete»'), 'error'], [sendAuthInfo('nsset:sendAuthInfo')]);

const auction = (name) => prefixed('auction', `<${name}><registrant>H</registrant></check>`);
const bidding = fred('domain:info', '<name>a.cz</name>', auction('«check»'));
cases('auction-check', [bidding, 'error'], [fred('domain:check', '<name>a.cz</name>', auction('check'))]);
cures(/Remove/, bidding, /<\/info><\/command>/);
cases('one-extension', [fred('contact:update', '<id>C</id>', auction('check') + extension('update'))]);
