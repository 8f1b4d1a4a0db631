import { cases, cures, fred } from './support';

const ns = (name, ...addresses) => `<ns><name>${name}</name>${addresses.map((a) => `<addr>${a}</addr>`).join('')}</ns>`;
const marked = (markup, local) => markup.replace(`<${local}>`, `<«${local}»>`);
const several = (count, local) => Array.from({ length: count }, (_, n) => `<${local}>x${n}.net</${local}>`).join('');
const nsset = (servers, as = 'nsset:create') => fred(as, `<id>N</id>${servers}<tech>T</tech>`);
const adding = (body, object = 'nsset') => fred(`${object}:update`, `<id>N</id><add>${body}</add>`);
const key = ({ flags = '257', protocol = '3', alg = '13', pubKey = `${'Q'.repeat(86)}==` } = {}) =>
  `<dnskey><flags>${flags}</flags><protocol>${protocol}</protocol><alg>${alg}</alg><pubKey>${pubKey}</pubKey></dnskey>`;
const keyset = (keys, as = 'keyset:create') => fred(as, `<id>K</id>${keys}<tech>T</tech>`);
const PUBLIC = '194.0.12.1';

cases(
  'nsset-size',
  [nsset(ns('ns.a.cz'), '«nsset:create»'), 'error'],
  [nsset(ns('ns.a.net'), '«nsset:create»'), 'warning'],
  [fred('«nsset:update»', `<id>N</id><rem>${several(9, 'name')}</rem>`), 'warning'],
  [fred('nsset:update', `<id>N</id><rem>${several(8, 'name')}</rem>`)],
  [nsset(ns('a.net') + ns('b.net'))],
  [adding(ns('a.net'))],
);
cases(
  'tech-count',
  [adding(`${several(10, 'tech')}<«tech»>T</tech>`), 'error'],
  [fred('«keyset:update»', `<id>K</id><rem>${several(10, 'tech')}</rem>`), 'error'],
  [adding(several(10, 'tech'), 'keyset')],
);
cases(
  'ns-name',
  [adding(ns('«a_b.net»')), 'error'],
  [adding(ns('«1.2.3.4»')), 'error'],
  [adding(ns('1--A.net.'))],
  [fred('nsset:update', '<id>N</id><rem><name>a_b.net</name></rem>')],
);
cures(/punycode/, adding(ns('ns.háčky.net')), /ns\.xn--/);

const foreign = (name) => marked(ns(name, PUBLIC, '2001:678:f::1'), 'addr');
cases(
  'glue-outside-zone',
  [adding(foreign('ns.a.net')), 'error'],
  [adding(ns('ns.a.co.tz', PUBLIC))],
  [adding(ns('ns.a.cz', PUBLIC) + foreign('ns.a.co.tz')), 'error'],
  [adding(ns('NS.A.CZ.', PUBLIC))],
  [adding(ns('ns.{{domain}}', PUBLIC))],
);
cures(/Remove/, adding(foreign('ns.a.net')), /name><\/nsset:ns/);
cases(
  'glue-missing',
  [adding(marked(ns('ns.a.cz'), 'ns')), 'warning'],
  [adding(ns('ns.a.cz', PUBLIC) + ns('ns.a.net'))],
);
for (const address of ['1.2.3', '1.2.3.256', 'fe80::1%eth0', '1.2.3.4/32'])
  cases('glue-address', [adding(ns('a.cz', `«${address}»`)), 'error']);
cases(
  'glue-address',
  [adding(ns('a.cz', '«10.0.0.1»', '«::1»')), 'warning'],
  [adding(ns('a.cz', PUBLIC, '2001:678:f::1', '{{ip}}'))],
);

cases(
  'repeat',
  [adding(ns('a.net') + marked(ns('A.net.'), 'ns')), 'error'],
  [adding('<ns><name>a.cz</name><addr>2001:678::1</addr><«addr»>2001:678:0::01</addr></ns>'), 'error'],
  [keyset(key() + marked(key({ pubKey: `QQ ${'Q'.repeat(84)}==` }), 'dnskey')), 'error'],
  [adding(ns('a.cz', PUBLIC) + ns('b.cz', PUBLIC))],
  [keyset(key() + key({ pubKey: 'qujd' }))],
  [adding(ns('{{a}}') + ns('{{b}}'))],
);
cases('keyset-size', [keyset('', '«keyset:create»'), 'error'], [keyset(key())], [adding('<tech>T</tech>', 'keyset')]);
cases(
  'dnskey',
  [keyset(key({ flags: '«1»', protocol: '«2»' })), 'error'],
  [keyset(key({ pubKey: '«QU*JD»' })), 'error'],
  [adding(key({ alg: '«252»' }), 'keyset'), 'warning'],
  [keyset(key({ flags: '0', protocol: '03', alg: '{{alg}}' }))],
  [fred('keyset:update', `<id>K</id><rem>${key({ alg: '1' })}</rem>`)],
);
cures(/Change to `3`/, keyset(key({ protocol: '2' })), /protocol>3</);
