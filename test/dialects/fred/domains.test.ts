import { cases, cures, fred, prefixed } from './support';

const ENUM = '1.2.3.0.2.4.e164.arpa';
const create = (name, { period = '', rest = '', extension = '', as = 'domain:create' } = {}) =>
  fred(as, `<name>${name}</name>${period}<registrant>H</registrant>${rest}`, extension);
const period = (count, unit) => `<period unit="${unit}">${count}</period>`;
const renew = (day, rest = '') => fred('domain:renew', `<name>a.cz</name><curExpDate>${day}</curExpDate>${rest}`);
const update = (body, name = 'a.cz', extension = '') => fred('domain:update', `<name>${name}</name>${body}`, extension);
const enumval = (markup) => prefixed('enumval', markup);
const until = (day) => enumval(`<create><valExDate>${day}</valExDate></create>`);
const revalidate = (day) => update('', ENUM, enumval(`<update><chg><valExDate>${day}</valExDate></chg></update>`));

const BAD_NAMES = [
  '-a.cz',
  'a-.cz',
  'a--b.cz',
  'xn--hky-ela4t.cz',
  'háčky.cz',
  'a.b.cz',
  'a..cz',
  `${'a'.repeat(64)}.cz`,
  '12.0.2.4.e164.arpa',
  `${'1.'.repeat(11)}0.2.4.e164.arpa`,
];
const GOOD_NAMES = [
  'A-b.CZ.',
  `${'a'.repeat(63)}.cz`,
  'a--b.co.tz',
  '1.0.2.4.e164.arpa',
  `${'1.'.repeat(10)}0.2.4.e164.arpa`,
  '{{name}}.cz',
];
for (const name of BAD_NAMES) cases('domain-name', [create(`«${name}»`), 'error']);
for (const name of GOOD_NAMES) cases('domain-name', [create(name)]);
cases(
  'domain-name',
  [create('«a_b.co.tz»'), 'warning'],
  [create('«https://example.cz/»'), 'error'],
  [fred('domain:info', '<name>«a--b.cz»</name>'), 'warning'],
  [fred('domain:check', '<name>a--b.cz</name>')],
);
cases('zone', [create('«a.com»'), 'warning'], [create('a.cz')], [create('a.co.tz')], [create('a.{{zone}}')]);

cases(
  'period-range',
  [create('a.cz', { period: period('«11»', 'y') }), 'error'],
  [create('a.cz', { period: period('«6»', 'm') }), 'error'],
  [create('a.cr', { period: period('«11»', 'y') }), 'warning'],
  [create('{{name}}', { period: period('«11»', 'y') }), 'warning'],
  [create('a.cz', { period: period(10, 'y') })],
  [create('a.cz', { period: period(24, '{{unit}}') })],
);
cases(
  'period-step',
  [renew('2031-01-01', period('«18»', 'm')), 'error'],
  [renew('2031-01-01', period(24, 'm'))],
  [renew('2031-01-01', period(6, 'm'))],
);
cases(
  'renewal-horizon',
  [renew('2031-06-16', period('«9»', 'y')), 'warning'],
  [renew('«2039-06-16»'), 'warning'],
  [renew('2031-06-15', period(9, 'y'))],
  [renew('2039-06-16', period('{{n}}', 'm'))],
);

const temporary = update('<rem><admin>A</admin><«tempcontact»>T</tempcontact></rem>');
cases('tempcontact', [temporary, 'error'], [update('<rem><admin>A</admin></rem>')]);
cures(/Remove/, temporary, /admin><\/domain:rem/);
cases(
  'keyset-unlinked',
  [update('<chg><«nsset»>N</nsset></chg>'), 'warning'],
  [update('<chg><nsset>N</nsset><keyset>K</keyset></chg>')],
  [update('<chg><nsset>N</nsset><keyset/></chg>')],
  [update('<chg><nsset/></chg>')],
);
const twice = '<admin>A</admin><«admin»>a</admin>';
cases(
  'repeat',
  [create('a.cz', { rest: twice }), 'error'],
  [create('a.cr', { rest: twice }), 'warning'],
  [update('<add><admin>A</admin></add><rem><admin>A</admin></rem>')],
  [create('a.cz', { rest: '<admin>H</admin>' })],
);
cures(/Remove/, create('a.cz', { rest: twice }), />A<\/domain:admin><\/domain:create/);

cases(
  'enumval-missing',
  [create(ENUM, { as: '«domain:create»' }), 'error'],
  [create(ENUM, { extension: enumval('<«create»/>') }), 'error'],
  [create('1.2.3.4.4.e164.arpa', { as: '«domain:create»' }), 'warning'],
  [create(ENUM, { extension: until('2030-07-01') })],
  [create('a.cz')],
);
const misplaced = create('a.cz', { extension: enumval('<«create»><valExDate>2030-07-01</valExDate></create>') });
cases(
  'enumval-not-enum',
  [misplaced, 'error'],
  [revalidate('2030-07-01')],
  [create('{{name}}', { extension: until('2030-07-01') })],
);
cures(/Remove/, misplaced, /<\/create><\/command>/);
cases('enumval-update', [update('', ENUM, enumval('<update><«chg»/></update>')), 'error'], [revalidate('2030-07-01')]);
cases(
  'validation-date',
  [create(ENUM, { extension: until('«2030-06-15»') }), 'warning'],
  [create(ENUM, { extension: until('«2030-12-16»') }), 'warning'],
  [revalidate('«2030-12-30»'), 'warning'],
  [create(ENUM, { extension: until('2030-06-16') })],
  [create(ENUM, { extension: until('2030-12-15') })],
  [revalidate('2030-12-29')],
);
const published = create(ENUM, {
  extension: enumval('<create><valExDate>{{day}}</valExDate><«publish»>1</publish></create>'),
});
cases('deprecated-publish', [published, 'warning'], [revalidate('2030-07-01')]);
cures(/Remove/, published, /valExDate><\/enumval:create/);

const keyed = create('a.cz', { rest: '<«authInfo»>secret</authInfo>' });
cases('authinfo-in-create', [keyed, 'warning'], [create('a.cz', { rest: '<authInfo/>' })]);
cures(/Remove/, keyed, /registrant><\/domain:create/);
const rekey = (key) => update(`<chg><authInfo>${key}</authInfo></chg>`);
cases('authinfo-length', [rekey('«1234567»'), 'warning'], [rekey('12345678')], [rekey('')], [rekey('{{k}}')]);
cures(/strong key/, rekey('short'), /authInfo>[^<]{16}</);
