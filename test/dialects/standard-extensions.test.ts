import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { deedOf } from '../../src/epp/deeds';
import { effectOf } from '../../src/epp/effects';
import { readWireFrame } from '../../src/language/document';
import { parseXml } from '../../src/xml/parse';
import { toWire } from '../../src/xml/wire';
import { answer, lostValues, read, tablesOf, titlesOf } from '../explain/support';
import { checker, command, dialect, findingsIn, grammarIn, objectCommand } from '../support/checking';
import { labelsAt } from '../support/completion';
import { epp } from '../support/epp';
import { expectRule } from '../support/rules';

const ietf = dialect('ietf');
const KEY = '<domain:authInfo><domain:pw/></domain:authInfo>';
const on = (verb: string, extension: string) =>
  objectCommand('ietf', `domain:${verb}`, `<domain:name>a.com</domain:name>${verb === 'create' ? KEY : ''}`, extension);
const PRICE_CHECK = '<fee:check><fee:command name="create"/></fee:check>';
const TOKEN = '<allocationToken:allocationToken>Hidden-1</allocationToken:allocationToken>';
const offer = (content: string) => `<fee:create>${content}</fee:create>`;
const launching = (content: string) =>
  on('create', `<launch:create><launch:phase>claims</launch:phase>${content}</launch:create>`);
const notice = (end: string, accepted: string) =>
  launching(
    `<launch:notice><launch:noticeID>n</launch:noticeID><launch:notAfter>${end}</launch:notAfter><launch:acceptedDate>${accepted}</launch:acceptedDate></launch:notice>`,
  );
const SMD = 'xmlns:smd="urn:ietf:params:xml:ns:signedMark-1.0"';
const login = (pw: string, extension: string) =>
  command(
    'ietf',
    `<login><clID>REG-A</clID><pw>${pw}</pw><options><version>1.0</version><lang>en</lang></options><svcs><objURI>urn:a</objURI></svcs></login><extension><loginSec:loginSec>${extension}</loginSec:loginSec></extension>`,
  );

function folderWith(name: string, text: string) {
  const folder = mkdtempSync(join(tmpdir(), 'epp-extensions-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), text);
  return folder;
}

describe('schemas', () => {
  test('are not loaded for a frame that only names an extension', () => {
    const schemasOf = (text: string) => checker.schemasFor(readWireFrame(text, ietf), {});
    expect(schemasOf(on('info', '').replace('a.com', ietf.namespaces.fee))).toBe(checker.library.builtIn('ietf'));
    expect(schemasOf(on('check', PRICE_CHECK)).model.namespaces).toContain(ietf.namespaces.fee);
  });

  test('give way to the user’s own copy, and still check the others', () => {
    const own = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="${ietf.namespaces.fee}"><element name="check"/></schema>`;
    const schemas = [join(folderWith('fee.xsd', own), 'fee.xsd')];
    const text = on('check', '<fee:check><fee:own/></fee:check><launch:check type="claim"/>');
    expect(grammarIn(text, 'ietf', { schemas }).map(({ at }) => at)).toEqual(['claim']);
    expect(grammarIn(text, 'ietf').map(({ at }) => at)).toContain('fee:own');
  });

  test.each(['fee-0.5', 'fee-0.11', 'fee-0.23', 'epp:maintenance-0.3'])(
    'do not take the draft %s for a typing mistake',
    (name) => {
      const [found] = findingsIn(on('check', `<x:check xmlns:x="urn:ietf:params:xml:ns:${name}"/>`), 'ietf');
      expect(found).toMatchObject({ severity: 'warning', message: expect.not.stringContaining('Did you mean') });
    },
  );

  test('leave a signed mark as it is', async () => {
    const mark = `<smd:signedMark ${SMD} id="m"><smd:id>1-2</smd:id>\n   <x:y xmlns:x="urn:x"  b='1'><x:z/></x:y></smd:signedMark>`;
    const text = launching(mark);
    expect(findingsIn(text, 'ietf')).toEqual([]);
    expect(toWire(text)).toContain(mark);
    const folder = folderWith('a.xml', text);
    expect((await epp(folder, ['format', 'a.xml'])).status).toBe(0);
    expect(readFileSync(join(folder, 'a.xml'), 'utf8')).toContain(mark);
  });
});

test('completion offers what goes with the command', () => {
  expect(labelsAt('ietf', on('check', '<¦')).sort()).toEqual([
    'allocationToken:allocationToken',
    'fee:check',
    'launch:check',
  ]);
  expect(labelsAt('ietf', command('ietf', '<info><¦</info>'))).toContain('maint:info');
});

test.each([
  ['rule/extension-command', on('check', '<«fee:create»><fee:fee>1</fee:fee></fee:create>')],
  ['rule/extension-command', on('delete', TOKEN.replace(/<(\S+?)>/, '<«$1»>'))],
  ['rule/extension-command', on('create', TOKEN)],
  [
    'rule/fee-command',
    on('check', '<fee:check><fee:command name="«custom»"/><fee:command name="create" subphase="«a»"/></fee:check>'),
  ],
  [
    'rule/fee-command',
    on('check', '<fee:check><fee:command name="custom" customName="x" phase="a" subphase="b"/></fee:check>'),
  ],
  ['rule/fee-currency', on('create', offer('<fee:currency>«UDS»</fee:currency><fee:fee>1</fee:fee>'))],
  ['rule/fee-currency', on('create', offer('<fee:currency>XXX</fee:currency><fee:fee>1</fee:fee>'))],
  ['rule/launch-phase', on('check', '<«launch:check»/>')],
  ['rule/launch-phase', on('check', '<launch:check type="trademark"/>')],
  ['rule/launch-phase', on('info', '<launch:info><launch:phase>«custom»</launch:phase></launch:info>')],
  ['rule/launch-notice', notice('«2030-06-14T00:00:00Z»', '«2030-06-15T00:00:00Z»')],
  ['rule/launch-notice', notice('2030-06-16T00:00:00Z', '2030-06-15T00:00:00Z')],
  ['rule/launch-signed-mark', launching(`<smd:encodedSignedMark ${SMD}>«Marks: a -----BEGIN»</smd:encodedSignedMark>`)],
  [
    'rule/ttl-record-type',
    on('update', '<ttl:update><ttl:ttl for="«custom»"/><ttl:ttl for="NS" custom="«MX»">60</ttl:ttl></ttl:update>'),
  ],
  [
    'rule/ttl-record-type',
    objectCommand(
      'ietf',
      'host:create',
      '<host:name>a.b.com</host:name>',
      '<ttl:create><ttl:ttl for="«DS»">60</ttl:ttl><ttl:ttl for="A">60</ttl:ttl></ttl:create>',
    ),
  ],
  ['rule/login-security-unused', login('Short-1', '<«loginSec:pw»>a long pass phrase</loginSec:pw>')],
  ['rule/login-security-unused', login('[LOGIN-SECURITY]', '<loginSec:pw>a long pass phrase</loginSec:pw>')],
])('%s underlines what is marked, and nothing else: %#', (code, marked) => void expectRule(code, 'ietf', marked));

test.each([
  [on('check', PRICE_CHECK + TOKEN), false],
  [on('info', '<ttl:info/><allocationToken:info/>'), false],
  [command('ietf', '<info><maint:info><maint:list/></maint:info></info>'), false],
  [on('check', offer('<fee:fee>1</fee:fee>')), true],
  [on('check', `${PRICE_CHECK}<x:check xmlns:x="urn:example:x"/>`), true],
])('a query is a change only with an extension that is not known to read: %#', (text, isChange) => {
  expect(effectOf(parseXml(text), ietf).isChange).toBe(isChange);
});

test.each([
  [
    offer('<fee:currency>USD</fee:currency><fee:fee>600.00</fee:fee>'),
    /; agrees to pay 600\.00 USD; with transfer key[^;]*$/,
  ],
  [
    offer('<fee:fee>0.1</fee:fee><fee:fee>.20</fee:fee><fee:credit>-0.05</fee:credit>'),
    /agrees to pay 0\.25 in the account’s currency/,
  ],
  [TOKEN, /uses an allocation token(?!.*Hidden)/],
])('the confirmation tells what an extension adds: %#', (extension, told) => {
  expect(deedOf(parseXml(on('create', extension)), ietf).text).toMatch(told);
});

describe('answers', () => {
  const extended = (content: string) => answer('ietf', `<extension>${content}</extension>`);
  const CHANGE =
    '<changePoll:changeData state="before"><changePoll:operation op="reject">transfer</changePoll:operation><changePoll:date>2030-01-02T00:00:00Z</changePoll:date><changePoll:svTRID>abc</changePoll:svTRID><changePoll:who>Staff</changePoll:who><changePoll:caseId type="urs">7</changePoll:caseId></changePoll:changeData>';

  test('prices come as a table, and a missing price is never told as free', () => {
    const text = extended(
      '<fee:chkData><fee:currency>EUR</fee:currency><fee:cd><fee:objID>a.com</fee:objID><fee:class>gold</fee:class>' +
        '<fee:command name="create"><fee:period unit="y">2</fee:period><fee:fee description="Base">10.5</fee:fee><fee:fee>0.25</fee:fee></fee:command><fee:command name="update"/></fee:cd>' +
        '<fee:cd avail="0"><fee:objID>b.com</fee:objID><fee:command name="create"/><fee:reason>Reserved</fee:reason></fee:cd></fee:chkData>',
    );
    const explanation = read('ietf', text);
    expect(explanation.summary).toBe(
      'a.com (gold) costs 10.75 EUR to create for 2 years; no price for b.com: Reserved',
    );
    expect(tablesOf(explanation).map(({ rows }) => rows)).toEqual([
      [
        ['a.com', 'create', '10.75 EUR', '2 years', 'gold', '10.5 (Base); 0.25'],
        ['a.com', 'update', '0 EUR', '', 'gold', ''],
        ['b.com', 'create', 'no price in EUR', '', '', 'Reserved; priced: 0'],
      ],
    ]);
    expect(lostValues(text, explanation)).toEqual([]);
  });

  test.each([
    [
      '<fee:delData><fee:currency>USD</fee:currency><fee:credit>-5.00</fee:credit><fee:balance>-1</fee:balance></fee:delData>',
      /^\w.*; credited 5\.00 USD; balance -1 USD$/,
    ],
    ['<fee:trnData><fee:fee>5</fee:fee></fee:trnData>', /; the fee is 5$/],
    ['<fee:creData><fee:fee applied="delayed">5</fee:fee></fee:creData>', /; 5 to be charged later$/],
    [
      '<launch:chkData><launch:cd><launch:name exists="1">a.com</launch:name></launch:cd><launch:cd><launch:name exists="0">b.com</launch:name></launch:cd></launch:chkData>',
      /^A trademark matches a\.com; no trademark matches b\.com$/,
    ],
    ['<ttl:infData><ttl:ttl for="NS">60</ttl:ttl><ttl:ttl for="DS"/></ttl:infData>', /NS 60 s and DS as the default/],
    [CHANGE, /^shown as it was before: transfer reject by Staff on 2030-01-02 \(URS case 7\)$/],
  ])('are told in plain words: %#', (content, summary) => {
    expect(read('ietf', extended(content)).summary).toMatch(summary);
  });

  test('what the login did not list is read all the same', () => {
    const moved = `<extValue><value>${CHANGE}</value><reason>${ietf.namespaces.changePoll} not in login services</reason></extValue>`;
    expect(read('ietf', answer('ietf', '', 1301, moved)).summary).toMatch(
      /by Staff.*; the login did not list changePoll$/,
    );
  });

  test('an empty key says that one is set', () => {
    const data = `<resData><domain:infData><domain:name>a.com</domain:name>${KEY}</domain:infData></resData>`;
    expect(read('ietf', answer('ietf', data)).summary).toBe('a.com: a transfer key is set, but not shown');
  });

  test('a list of maintenance windows offers each one', () => {
    const item =
      '<maint:listItem><maint:id>w-1</maint:id><maint:start>2030-01-01T01:00:00Z</maint:start><maint:end>2030-01-01T02:00:00Z</maint:end></maint:listItem>';
    const explanation = read(
      'ietf',
      answer('ietf', `<resData><maint:infData><maint:list>${item}</maint:list></maint:infData></resData>`),
    );
    expect(explanation.summary).toBe('1 maintenance window: from 2030-01-01T01:00:00Z to 2030-01-01T02:00:00Z');
    expect(titlesOf(explanation)).toEqual(['Show the window w-1']);
  });
});
