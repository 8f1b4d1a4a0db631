import { describe, expect, it } from 'vitest';
import { command, frame, objectCommand } from '../support/checking';
import { accepted, hoverAt, labelsAt, suggestionsAt } from '../support/completion';

const NAME = '<domain:name>example.com</domain:name>';
const AUTH = '<domain:authInfo><domain:pw>Secret-123</domain:pw></domain:authInfo>';
const create = (content: string, id = 'ietf', extension = '') => objectCommand(id, 'domain:create', content, extension);

describe('elements', () => {
  it.each([
    ['only the first, in an empty parent', create('<¦'), ['domain:name']],
    [
      'required ones first',
      create(`${NAME}<dom¦`),
      ['domain:authInfo', 'domain:period', 'domain:ns', 'domain:registrant', 'domain:contact'],
    ],
    [
      'nothing that would displace what follows',
      create(`${NAME}¦<domain:registrant>abc</domain:registrant>${AUTH}`),
      ['domain:period', 'domain:ns'],
    ],
    [
      'past a missing sibling and a stray',
      create('<domain:registrant>abc</domain:registrant><x/><¦'),
      ['domain:authInfo', 'domain:contact'],
    ],
    ['nothing in a full parent', create(`${NAME}${AUTH}<¦`), []],
    ['nothing in a comment', create('<!-- <¦ -->'), []],
    ['the objects that have the verb', command('ietf', '<renew><¦</renew>'), ['domain:renew']],
    [
      'in a text that just stops',
      create(`${NAME}<domain:ns>\n<¦`).replace(/¦.*/, '¦'),
      ['domain:hostObj', 'domain:hostAttr', '</domain:ns>'],
    ],
  ])('%s', (_title, text, labels) => {
    expect(labelsAt('ietf', text)).toEqual(labels);
  });

  it('come with their required children, attributes and namespace declaration', () => {
    expect(accepted('ietf', command('ietf', '<create><d¦</create>'), 'domain:create')).toBe(
      create('<domain:name>$1</domain:name><domain:authInfo><domain:pw>$2</domain:pw></domain:authInfo>'),
    );
    expect(accepted('ietf', command('ietf', '<po¦>'), 'poll')).toMatch(/<command><poll op="\$1"\/><\/command>/);
  });

  it('use the user’s own prefixes', () => {
    const text =
      '<e:epp xmlns:e="urn:ietf:params:xml:ns:epp-1.0" xmlns:d="urn:ietf:params:xml:ns:domain-1.0"><e:command><e:delete>¦</e:delete>';
    expect(accepted('ietf', text, 'd:delete')).toContain(
      '<e:delete><d:delete><d:name>$1</d:name></d:delete></e:delete>',
    );
  });

  it('rename a complete element at both ends', () => {
    expect(accepted('ietf', create(`${NAME}<domain:reg¦x>abc</domain:regx>`), 'domain:registrant')).toBe(
      create(`${NAME}<domain:registrant>abc</domain:registrant>`),
    );
  });

  it('know Ficora’s free order and its own commands', () => {
    const labels = labelsAt('ficora', objectCommand('ficora', 'contact:create', '<contact:type>1</contact:type><¦'));
    expect(labels.slice(0, 2)).toEqual(['contact:role', 'contact:postalInfo']);
    expect(labels).not.toContain('contact:type');
    expect(labelsAt('ficora', command('ficora', '<renew><¦</renew>'))).toEqual(['domain:renew', 'domain:autorenew']);
    expect(accepted('ficora', objectCommand('ficora', 'contact:create', '<¦'), 'contact:postalInfo')).toMatch(
      /<contact:addr><contact:street>.*city.*pc.*cc/,
    );
  });

  it('offer whole commands in an empty root', () => {
    expect(accepted('fred', frame('fred', '¦'), 'fred-domain-info')).toMatch(
      /^<epp [^<]*><command>\s*<info>.*<\/command><\/epp>$/,
    );
  });
});

it.each([
  ['nask-2.1', create(NAME, 'nask-2.1', '<¦'), ['extdom:create', 'secDNS:create']],
  ['nask-2.1', objectCommand('nask-2.1', 'contact:info', '', '<¦'), ['extcon:info']],
  ['fred', objectCommand('fred', 'contact:update', '', '<¦'), ['extra-addr:update']],
  ['fred', frame('fred', '<extension><¦</extension>'), ['fred:extcommand']],
  ['ficora', objectCommand('ficora', 'domain:delete', NAME, '<¦'), ['domain-ext:delete']],
  [
    'ietf',
    objectCommand('ietf', 'domain:update', NAME, '<¦'),
    ['secDNS:update', 'rgp:update', 'fee:update', 'launch:update', 'ttl:update'],
  ],
  ['ietf', objectCommand('ietf', 'host:update', '', '<¦'), ['fee:update', 'ttl:update']],
])('offers only the extensions that fit the command: %s %#', (id, text, labels) => {
  expect(labelsAt(id, text).sort()).toEqual(labels.toSorted());
});

it('completes attributes, and their values in a closed or an open quote', () => {
  expect(labelsAt('ietf', command('ietf', '<poll ¦/>'))).toEqual(['op', 'msgID']);
  expect(labelsAt('ietf', command('ietf', '<poll op="ack" m¦'))).toEqual(['msgID']);
  expect(accepted('ietf', command('ietf', '<poll op="r¦x"/>'), 'req')).toBe(command('ietf', '<poll op="req"/>'));
  expect(labelsAt('ietf', create(`${NAME}<domain:period unit="¦`)).sort()).toEqual(['m', 'y']);
  expect(labelsAt('fred', command('fred', '<info><nsset:info xmlns:nsset="¦"></nsset:info></info>'))).toEqual([
    'http://www.nic.cz/xml/epp/nsset-1.2',
  ]);
});

it('gives values with their meaning', () => {
  const found = suggestionsAt('ficora', objectCommand('ficora', 'contact:create', '<contact:role>¦</contact:role>'));
  expect(found.find(({ label }) => label === '5')?.detail).toMatch(/^Holder/);
});

it('closes the innermost open element', () => {
  expect(accepted('ietf', create('<domain:name>a.com</¦'), '</domain:name>')).toBe(
    create('<domain:name>a.com</domain:name>'),
  );
  expect(labelsAt('ietf', create(`${NAME}</dom¦>`))).toEqual(['</domain:create>']);
});

describe('hover', () => {
  const answer = (id: string, code: string, inside = '', data = '') =>
    frame(id, `<response><result code="${code}"><msg>x</msg>${inside}</result>${data}</response>`);

  it.each([
    ['ietf', create(`${NAME}<domain:per¦iod unit="y">1</domain:period>`), /Optional, at most once[^]*from 1 to 99/],
    ['ietf', create('<domain:name>a.com</domain:na¦me>'), /Required, once[^]*1 to 255 characters/],
    ['ietf', create(`${NAME}<domain:period un¦it="y">1</domain:period>`), /Required[^]*- `y` /],
    [
      'ietf',
      objectCommand('ietf', 'domain:update', '<domain:add><domain:status s="client¦Hold"/></domain:add>'),
      /^`clientHold` .*(DNS|zone)/,
    ],
    ['ietf', answer('ietf', '23¦02'), /already exists/],
    ['ficora', answer('ficora', '70¦20'), /idle/i],
    [
      'nask-2.1',
      answer('nask-2.1', '2304', '<extValue><value><reasonCode>90¦73</reasonCode></value></extValue>'),
      /DELETE_BLOCKED/,
    ],
    ['ficora', create('<domain:name>xn--kknen¦-fraa0m.fi</domain:name>', 'ficora'), /`ääkkönen\.fi`/],
    ['ficora', create('<domain:name>ääkk¦önen.fi</domain:name>', 'ficora'), /`xn--kknen-fraa0m\.fi`/],
  ])('%s %#', (id, text, expected) => {
    expect(hoverAt(id, text)).toMatch(expected);
  });
});
