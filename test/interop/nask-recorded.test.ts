import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Registrar } from '../../src/practice/core/registrars';
import { parseXml } from '../../src/xml/parse';
import { contact, key, name, nask, outcome, registrant, servers, status, years } from '../practice/nask/support';

// Exchanges with NASK's test server in 2013. Each command is sent as recorded, after ordinary commands have made the
// state that its answer implies.
const FOLDER = resolve('../shared/registries/nask/frames/public');
const PAIRS = readdirSync(FOLDER).flatMap((file) => /^rec-(.*)\.cmd\.xml$/.exec(file)?.[1] ?? []);
const BOOK = ['extdom:create', '<book/>'];

function recorded(pair, side) {
  const text = readFileSync(resolve(FOLDER, `rec-${pair}.${side}.xml`), 'utf8');
  const root = parseXml(text).root!;
  return {
    text,
    root,
    code: Number(root.child('response', 'result')?.attributeValue('code')),
    values: (local) => root.descendants(local).map(({ value }) => value),
  };
}

/** A registry of the generation that answered, and the means to arrange it. `subject` is what the command is about. */
function stage(command, answer) {
  const practice = nask(answer.root.namespace.endsWith('-2.0') ? 'nask-2.0' : 'nask-1.0', { keepMessages: true });
  const { a, b } = practice;
  const subject = command.values('id')[0] ?? command.values('name')[0];
  const [password = 'Arranged-key'] = command.values('pw');
  const must = (client, ...question: [string, string, string[]?]) => {
    const { code, text } = client.ask(...question);
    expect(code, text).toBeLessThan(2000);
  };
  const holder = (client) => registrant(client === a ? 'holder1' : 'holder2');
  const arrange = {
    contact: (id = subject, { by = a, pw = `Key-${id}` } = {}) => must(by, 'contact:create', contact(id, pw)),
    host: (host = subject, { by = a, addresses = ['192.0.2.1'] } = {}) =>
      must(by, 'host:create', name(host) + addresses.map((address) => `<addr>${address}</addr>`).join('')),
    domain: (
      domain = subject,
      { by = a, pw = `Key-${domain}`, ns = '', extension = undefined as string[] | undefined } = {},
    ) => must(by, 'domain:create', name(domain) + ns + holder(by) + key(pw), extension),
    future: (domain = subject, { by = a, pw = `Future-${domain}` } = {}) => {
      arrange.domain(domain);
      must(by, 'future:create', name(domain) + years(3) + holder(by) + key(pw));
    },
    /** The contacts and hosts that the command refers to. */
    references: () => {
      for (const id of new Set([...command.values('registrant'), ...command.values('contact')])) arrange.contact(id);
      for (const host of command.values('ns')) arrange.host(host);
    },
    /** Sets the clock so that something made now, for that many years, expires on the command's `curExpDate`. */
    yearsBeforeExpiry: (count) => {
      const date = new Date(command.values('curExpDate')[0]);
      vi.setSystemTime(date.setUTCFullYear(date.getUTCFullYear() - count));
    },
    account: (pw) => {
      const [id] = command.values('clID');
      (practice.registry.registrars as Map<string, Registrar>).set(
        id,
        Object.assign(new Registrar(id), { password: pw }),
      );
    },
  };
  const parent = subject?.slice(subject.indexOf('.') + 1);
  const unavailable = answer.root
    .descendants('cd')
    .flatMap(({ children: [asked] }) => (asked.attributeValue('avail') === 'false' ? asked.value : []));
  return { ...practice, ...arrange, b, command, answer, subject, parent, password, unavailable, must };
}

type Stage = ReturnType<typeof stage>;
const nothing = () => {};
const deleted = (s: Stage) => {
  s.domain();
  s.must(s.a, 'domain:delete', name(s.subject));
};
const withStatus = (s: Stage) => {
  s.domain();
  s.must(
    s.a,
    'domain:update',
    name(s.subject) + status('add', s.command.root.descendants('status')[0].attributeValue('s')),
  );
};
const underDomain = (s: Stage, by = s.a) => {
  s.domain(s.parent, { by });
  s.host(s.subject, { by, addresses: s.command.root.descendants('rem').map((rem) => rem.child('addr').value) });
};

/** The first pattern that fits a pair's name arranges it. */
const ARRANGEMENTS: [RegExp, (s: Stage) => unknown][] = [
  // Those with 2001 are 1.0 commands that reached the server after it had moved to 2.0.
  [/-2001$|-2002$|hello|logout|poll-req|report-|-2303(-\d+)?$/, nothing],
  [/login.*-1000/, (s) => s.account(s.password)],
  [/login.*-6005/, (s) => s.account('Another-password')],
  [
    /poll-ack/,
    (s) =>
      s.registry.registrars.get('REG-A')!.enqueue({
        id: s.command.root.descendants('poll')[0].attributeValue('msgID'),
        queued: new Date(),
        text: 'Example',
      }),
  ],

  [/contact-check/, (s) => s.unavailable.forEach((id) => s.contact(id))],
  [/contact-create-1000/, nothing],
  [/contact-create-2004-8038/, (s) => s.contact('other1', { pw: s.password })],
  [/contact-update-2308-8046/, (s) => [s.contact(), s.a.send(s.command.text)]],
  [/contact-(update|delete)/, (s) => s.contact()],

  [/domain-check/, (s) => s.unavailable.forEach((domain) => s.domain(domain))],
  [
    /1.0-domain-create-1000-2/,
    (s) => s.domain(s.subject, { pw: s.password, extension: ['extdom:create', '<taste/>'] }),
  ],
  [
    /1.0-domain-create-1000-3/,
    (s) => [s.references(), s.must(s.a, 'domain:create', name(s.subject) + key(s.password), BOOK)],
  ],
  [/domain-create.*-(1000|9017)$/, (s) => s.references()],
  [/domain-create.*-(9076|9028)/, (s) => [s.references(), s.domain()]],
  [/domain-create-2004-9095/, (s) => [s.references(), s.domain('other.pl', { pw: s.password })]],
  [/domain-.*-9073/, deleted],
  [/domain-delete-2304-9041/, (s) => s.domain(s.subject, { extension: BOOK })],
  [/domain-delete-2305-9037/, (s) => [s.domain(), s.host(`ns1.${s.subject}`)]],
  [/2.0-domain-info-1000$/, (s) => s.domain(s.subject, { by: s.b })],
  [
    /domain-renew-1000/,
    (s) => [
      s.yearsBeforeExpiry(1),
      s.domain(),
      s.must(s.a, 'domain:update', name(s.subject) + status('add', 'clientRenewProhibited')),
    ],
  ],
  [
    /domain-renew-2105-9020/,
    (s) => {
      s.yearsBeforeExpiry(2);
      s.domain();
      const [expiry] = s.a.ask('domain:info', name(s.subject)).values('exDate');
      s.must(s.a, 'domain:renew', `${name(s.subject)}<curExpDate>${expiry!.slice(0, 10)}</curExpDate>`);
    },
  ],
  [/domain-update-(1000-[24]|2308-9055)/, withStatus],
  [/domain-update-2004-9095/, (s) => [s.domain(), s.domain('other.pl', { pw: s.password })]],
  // The recorded info on this domain shows it inactive, so the two name servers to remove were not on it.
  [/domain-update-2308-9012/, (s) => [s.domain(), s.references()]],
  [
    /domain-update-2308-9057/,
    (s) => [s.references(), s.domain(s.subject, { ns: servers(...s.command.values('ns').slice(0, 2)) })],
  ],
  [/domain-(delete|info|renew|update)/, (s) => s.domain()],

  [/future-check-1000-4/, nothing],
  [
    /future-check/,
    (s) => s.command.values('name').forEach((each) => (s.unavailable.includes(each) ? s.future(each) : s.domain(each))),
  ],
  [/future-create-1000/, (s) => [s.references(), s.domain()]],
  [/future-create-2004-4027/, (s) => [s.references(), s.domain(), s.future('other.pl', { pw: s.password })]],
  [/future-create-2302-4002/, (s) => [s.references(), s.future()]],
  [/future-create-2306-4012/, (s) => s.references()],
  [/future-renew/, (s) => [s.yearsBeforeExpiry(3), s.future()]],
  [/future-(info-2202|transfer-request)/, (s) => s.future(s.subject, { by: s.b, pw: s.password })],
  [
    /future-transfer-(query|cancel)/,
    (s) => [
      s.future(s.subject, { by: s.b, pw: s.password }),
      s.a.transfer('request', 'future', name(s.subject) + key(s.password)),
    ],
  ],
  [/future-update-2201/, (s) => [s.references(), s.future(s.subject, { by: s.b })]],
  [/future-info/, (s) => s.future(s.subject, { pw: s.password })],
  [/future-(update|delete)/, (s) => s.future()],

  [/host-check/, (s) => s.unavailable.forEach((host) => s.host(host))],
  [/host-create-1000/, (s) => s.domain(s.parent)],
  [/host-create-1001/, nothing],
  [/host-.*-7017|host-info-1000-3/, (s) => s.host()],
  [/host-delete-2201/, (s) => underDomain(s, s.b)],
  [/host-/, underDomain],
];

/** Beside the codes: what a check says of each name, the state of a transfer, and the kind of data. */
function gist(text) {
  const root = parseXml(text).root!;
  const verdicts = root
    .descendants('cd')
    .map(({ children: [asked, reason] }) => `${asked!.value} ${asked!.attributeValue('avail')} ${reason?.value}`);
  const isMessage = root.descendants('qDate').length > 0;
  return {
    kind: root.children[0]?.local,
    data: isMessage ? 'message' : root.child('response', 'resData')?.children[0]?.local,
    verdicts: verdicts.sort(),
    transfer: root.descendants('trStatus')[0]?.value,
  };
}

afterEach(() => void vi.useRealTimers());

test('finds the pairs', () => {
  expect(PAIRS.length).toBeGreaterThan(100);
});

test.each(PAIRS)('%s', (pair) => {
  vi.setSystemTime('2013-07-04T09:00:00Z');
  const [command, real] = [recorded(pair, 'cmd'), recorded(pair, 'rsp')];
  const arranged = stage(command, real);
  const arrangement = ARRANGEMENTS.find(([pattern]) => pattern.test(pair));
  expect(arrangement, 'Add an arrangement for this pair.').toBeDefined();
  arrangement![1](arranged);
  const ours = (/login|-2002$/.test(pair) ? arranged.connect() : arranged.a).send(command.text);
  expect(outcome(ours), ours.text).toBe(outcome(real));
  expect(gist(ours.text)).toEqual(gist(real.text));
});
