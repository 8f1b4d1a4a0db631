import { cases, cures, fred, prefixed } from './support';

const change = (body) => fred('contact:update', `<id>C</id><chg>${body}</chg>`);
const address = (cc) => `<addr><street>S</street><city>C</city><pc>1</pc><cc>${cc}</cc></addr>`;
const moveTo = (cc) => change(`<postalInfo>${address(cc)}</postalInfo>`);
const mailing = (body) => fred('contact:update', '<id>C</id>', prefixed('extra-addr', `<update>${body}</update>`));
const set = (cc) => `<set><mailing>${address(cc)}</mailing></set>`;

cases(
  'country',
  [moveTo('«UK»'), 'error'],
  [mailing(set('«ZZ»')), 'error'],
  [moveTo('«cz»'), 'warning'],
  [moveTo('«XK»'), 'warning'],
  [moveTo('AQ')],
  [moveTo('{{cc}}')],
);
cures(/GB/, moveTo('UK'), /cc>GB</);

cases(
  'ident-type',
  [change('<«ident»>123</ident>'), 'error'],
  [change('<ident/>')],
  [change('<ident type="op">1</ident>')],
);
cures(/passport/, change('<ident>123</ident>'), /ident type="passport">123/);

const hiding = change('<«disclose» flag="1"><email/></disclose>');
cases(
  'disclose-address',
  [hiding, 'warning'],
  [change('<«disclose» flag="0"><addr/></disclose>'), 'warning'],
  [change('<disclose flag="true"><addr/></disclose>')],
  [change('<disclose flag="{{flag}}"/>')],
);
cures(/address public/, hiding, /addr\/><contact:email/);

const both = mailing(`${set('CZ')}<«rem»><mailing/></rem>`);
cases('mailing-address', [both, 'error'], [mailing(set('CZ'))], [mailing('<rem><mailing/></rem>')]);
cures(/Remove/, both, /set><\/extra-addr:update/);
