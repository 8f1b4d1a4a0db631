import { expect, test } from 'vitest';
import { findingsIn, fixed, objectCommand } from '../../support/checking';
import { expectRule } from '../../support/rules';

const COMPANY =
  '<role>5</role><type>1</type><postalInfo type="loc"><isfinnish>1</isfinnish><org>Example Oy</org><registernumber>1234567-1</registernumber>' +
  '<addr><street>Katu 1</street><city>Helsinki</city><pc>00100</pc><cc>FI</cc></addr></postalInfo><voice>+358401234567</voice><legalemail>a@example.com</legalemail>';
const PERSON = COMPANY.replace('<type>1', '<type>0').replace(
  /<org>.*<\/registernumber>/,
  '<firstname>Example</firstname><lastname>Holder</lastname><identity>010190-900P</identity>',
);
const FOREIGNER = PERSON.replace('<isfinnish>1', '<isfinnish>0')
  .replace(/<identity>.*<\/identity>/, '<birthDate>1990-01-01</birthDate>')
  .replace('FI', 'GB');

function create(fields, ...changes) {
  const changed = changes.reduce((text, [from, to]) => text.replace(from, to), fields);
  return objectCommand('ficora', 'contact:create', changed.replace(/<(\/?«?)/g, '<$1contact:'));
}
const values = (fields, old, ...news) => news.map((value) => create(fields, [old, value]));
const mark = (local) => [`<${local}`, `<«${local}»`];

const CASES = {
  'person-role': [
    create(PERSON, ['<role>5', '<role>4'], ['<type>0', '<type>«0»']),
    create(COMPANY, ['<role>5', '<role>4']),
    create(PERSON, ['<role>5', '<role>{{role}}']),
  ],
  'contact-required': [
    create(COMPANY, [/<registernumber>.*<\/registernumber>/, ''], mark('postalInfo')),
    create(FOREIGNER, ['<isfinnish>0', '<isfinnish>1'], mark('postalInfo')),
    create(FOREIGNER, ['<isfinnish>0', '<isfinnish>{{x}}']),
    create(COMPANY, ['a@example.com', ''], mark('legalemail')),
  ],
  isfinnish: [
    create(COMPANY, ['<isfinnish>1</isfinnish>', ''], mark('postalInfo')),
    create(COMPANY, ['<isfinnish>1</isfinnish>', ''], ['<role>5', '<role>4']),
  ],
  'contact-fields-for-type': values(
    COMPANY,
    '<org>',
    '<«lastname»>X</lastname><org>',
    '<name>Sales</name><org>',
    '<lastname/><org>',
  ),
  'contact-length': values(COMPANY, 'Example Oy', '«X»', 'XY'),
  address: [
    create(COMPANY, ['<pc>00100</pc>', ''], mark('addr')),
    ...values(
      COMPANY,
      '<city>',
      '<street>aa</street><street>bb</street><city>',
      '<street>aa</street><street>bb</street><«street»>cc</street><city>',
    ),
  ],
  'postal-code': [
    ...values(COMPANY, '00100', '«0010»', '99999'),
    ...values(FOREIGNER, '00100', '«SW1A 1AA»', 'SW1A1AA'),
  ],
  country: values(COMPANY, 'FI', '«fi»', '«UK»', '«ZZ»', 'AQ', 'AX'),
  phone: values(COMPANY, '+358401234567', '«0401234567»', '«+999123456»', '«+3584»', '+358.401234567'),
  email: values(COMPANY, 'a@example.com', '«a@example»', '«a b@example.com»', '«a..b@example.com»', "o'x+y@ä.example"),
  'identity-code': values(PERSON, '010190-900P', '«010190-900R»', '«290201A901M»', '«x»', '{{code}}'),
  'business-id': values(COMPANY, '1234567-1', '«1234567-2»', '«12345671»', '«0000006-0»', '1234567-1'),
  'birth-date': values(FOREIGNER, '1990-01-01', '«2031-01-01»', '2030-01-01T00:00:00Z'),
  disclose: [
    create(`${COMPANY}<disclose flag="1"><«voice»/><email/></disclose>`),
    create(`${PERSON}<disclose flag="«1»"><email/></disclose>`),
    create(`${PERSON}<disclose flag="0"><email/></disclose>`),
  ],
  ignored: values(COMPANY, '<legalemail>', '<«fax»>+35891234567</fax><legalemail>', '<fax/><legalemail>'),
  'contact-order': values(COMPANY, '<role>5</role><type>1</type>', '<type>1</type><«role»>5</role>', '$&'),
};

test.each(Object.entries(CASES))('%s', (code, frames) => {
  for (const frame of frames) expectRule(`rule/ficora-${code}`, 'ficora', frame);
});

test('each kind of holder passes, with a note on a test code', () => {
  for (const fields of [COMPANY, FOREIGNER]) expect(findingsIn(create(fields), 'ficora')).toEqual([]);
  expect(findingsIn(create(PERSON), 'ficora').map(({ severity }) => severity)).toEqual(['info']);
});

test('a wrong date and a wrong check character are told apart', () => {
  const messageFor = (code) => findingsIn(create(PERSON, ['010190-900P', code]), 'ficora')[0].message;
  expect(messageFor('290201A901M')).toContain('date of birth');
  expect(messageFor('010190-900R')).toContain('does not fit');
});

test.each([
  ['FI', 'fi', /Change to/],
  ['00100', '00 100', /Change to/],
  ['+358401234567', '00358 (0)40 123-4567', /Change to/],
  ['1234567-1', 'FI12345671', /Change to/],
  ['<isfinnish>1</isfinnish>', '', /with `1`/],
  ['<role>5</role><type>1</type>', '<type>1</type><role>5</role>', /order/],
  ['<legalemail>', '<fax>1</fax><legalemail>', /Remove/],
])('a fix restores %s', (from, to, title) => {
  expect(fixed(create(COMPANY, [from, to]), title, 'ficora')).toBe(create(COMPANY));
});
