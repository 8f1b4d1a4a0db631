import { expect, test } from 'vitest';
import { practise } from '../support';

const address = (postcode, country) =>
  `<addr><street>Pier 4</street><city>Port</city><pc>${postcode}</pc><cc>${country}</cc></addr>`;
const postal = (fields) => `<postalInfo type="loc">${fields}</postalInfo>`;
const company = (more) =>
  `<type>1</type>${postal(`<isfinnish>1</isfinnish><org>Example Holder Oy</org>${more}${address('00200', 'FI')}`)}`;
const NUMBER = '<registernumber>1234567-1</registernumber>';

test.each([
  [company(NUMBER), 1000],
  [`<role>4</role>${company(NUMBER)}`, 2306],
  [company(''), 2003],
])('a company’s update keeps its role and repeats its number: %#', (change, code) => {
  expect(practise('ficora').as('REG-A').ask('contact:update', `<id>C1000</id><chg>${change}</chg>`).code).toBe(code);
});

test('a foreign person’s update needs no date of birth', () => {
  const client = practise('ficora').as('REG-A');
  const names = '<firstname>Ada</firstname><lastname>Far</lastname>';
  const born = `<isfinnish>0</isfinnish>${names}<birthDate>1975-03-04T00:00:00Z</birthDate>${address('1010', 'AT')}`;
  const [id] = client
    .ask('contact:create', `<role>5</role><type>0</type>${postal(born)}<legalemail>a@example.com</legalemail>`)
    .values('id');
  const change = `<type>0</type>${postal(names + address('1020', 'AT'))}`;
  expect(client.ask('contact:update', `<id>${id}</id><chg>${change}</chg>`).code).toBe(1000);
});

test('a name server under the new domain needs an address, as a host does', () => {
  const servers = ['ns.bare.fi', 'ns1.example.net'].map((name) => `<hostAttr><hostName>${name}</hostName></hostAttr>`);
  const body = `<name>bare.fi</name><period unit="y">1</period><ns>${servers.join('')}</ns><registrant>C1000</registrant>`;
  expect(practise('ficora').as('REG-A').ask('domain:create', body).code).toBe(2003);
});
