import { expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialects';
import { parseXml } from '../../src/xml/parse';
import { workshop } from './support';

const ROUNDS = Number(process.env.EPP_EDIT_ROUNDS ?? 10);

/** Edits as a user makes them, on the text. `<a>` in markup stands for `<kind:a>`. */
function editorOf(kind, namespaces, random) {
  const pick = (choices) => choices[random(choices.length)];
  const prefixed = (markup, prefix) => markup.replace(/<(\/?)/g, `<$1${prefix}:`);
  const change =
    (parentPath, isItem, markup, prefix = kind) =>
    (text) => {
      const response = parseXml(text).root!.child('response')!;
      const [first, ...rest] = parentPath;
      const home =
        first === ''
          ? response.child('resData', 'infData')
          : response.all('extension', 'infData').find(({ namespace }) => namespace === namespaces[first]);
      const into = (parent, inner) =>
        parent.selfClosing
          ? `${text.slice(0, parent.end - 2)}>${inner}</${parent.name}>${text.slice(parent.end)}`
          : text.slice(0, parent.contentEnd) + inner + text.slice(parent.contentEnd);
      const declared = prefixed(markup, prefix).replace(/^<[\w:-]+/, `$& xmlns:${prefix}="${namespaces[prefix]}"`);
      if (!home) {
        const data = `<${first}:infData xmlns:${first}="${namespaces[first]}">${declared}</${first}:infData>`;
        return response.child('extension')
          ? into(response.child('extension'), data)
          : text.replace('<trID>', `<extension>${data}</extension>$&`);
      }
      const parent = home.child(...rest);
      if (!parent) return into(home, `<${prefix}:${rest[0]}>${declared}</${prefix}:${rest[0]}>`);
      const old = parent.children.find(isItem);
      return old
        ? text.slice(0, old.start) + (isItem.replaces ? declared : '') + text.slice(old.end)
        : into(parent, declared);
    };
  const gist = (element) =>
    [
      element.local,
      element.attributeValue('s'),
      element.attributeValue('type'),
      element
        .descendants(undefined, [element])
        .map(({ value }) => value)
        .join(''),
    ]
      .join()
      .toLowerCase();
  return {
    /** Adds one of the items, or removes it if it is there. */
    toggle: (path, items, prefix?) => (text) => {
      const item = pick(items);
      return change(path, (child) => gist(child) === gist(parseXml(item).root), item, prefix)(text);
    },
    /** Gives an element one of the contents. */
    set:
      (path, local, contents, prefix?, attributes = '') =>
      (text) =>
        change(
          path,
          Object.assign((child) => child.local === local, { replaces: true }),
          `<${local}${attributes}>${pick(contents)}</${local}>`,
          prefix,
        )(text),
  };
}

const each = (local, ...values) => values.map((value) => `<${local}>${value}</${local.split(' ')[0]}>`);
const statuses = (...names) => names.map((name) => `<status s="client${name}"/>`);
const SERVERS = ['ns1.example.net', 'ns2.example.net', 'NS3.example.net'];
const DS = [1, 2, 3].map(
  (n) =>
    `<dsData><keyTag>${n}</keyTag><alg>13</alg><digestType>2</digestType><digest>${`${n}a`.repeat(32)}</digest></dsData>`,
);
const ADDRESSES = [...each('addr ip="v4"', '192.0.2.6', '192.0.2.7'), ...each('addr ip="v6"', '2001:db8::53')];
const address = (pc, cc) => [
  `<street>Long &amp; Winding 1</street><street>Floor 2</street><city>Hill</city><sp>North</sp><pc>${pc}</pc><cc>${cc}</cc>`,
  `<street>O'Neill "Row" {{x}}</street><city>Dale</city><pc>${pc}</pc><cc>${cc}</cc>`,
];
const key = (first) =>
  `<dnskey><flags>257</flags><protocol>3</protocol><alg>13</alg><pubKey>${Buffer.alloc(64, first).toString('base64')}</pubKey></dnskey>`;
const MAILS = ['a@example.com', 'b@example.org'];

function standardContact({ set, toggle }, pc, cc) {
  return [
    set(['', 'postalInfo'], 'name', ['Ann Other', 'B. Else']),
    set(['', 'postalInfo'], 'org', ['Acme', 'Apex', '']),
    set(['', 'postalInfo'], 'addr', address(pc, cc)),
    set([''], 'voice', ['+48.221234567', '+420.222333444', '']),
    set([''], 'fax', ['+48.221234568', '']),
    set([''], 'email', MAILS),
    cc !== 'CZ' && toggle([''], statuses('UpdateProhibited', 'UpdateProhibited', 'DeleteProhibited')),
  ];
}
const host = (name, ...names) => [
  name,
  ({ toggle }) => [toggle([''], ADDRESSES), names[0] && toggle([''], statuses(...names))],
];

const OBJECTS = {
  ietf: {
    domain: [
      'signed.example',
      ({ set, toggle }) => [
        toggle(['', 'ns'], each('hostObj', ...SERVERS)),
        toggle([''], [...each('contact type="tech"', 'tech1', 'admin1'), ...each('contact type="admin"', 'admin1')]),
        toggle([''], statuses('UpdateProhibited', 'UpdateProhibited', 'Hold', 'RenewProhibited')),
        set([''], 'registrant', ['holder1', 'spare1', '']),
        toggle(['secDNS'], DS, 'secDNS'),
      ],
    ],
    contact: ['spare1', (edits) => standardContact(edits, '12345', 'US')],
    host: host('ns1.taken.example', 'UpdateProhibited', 'DeleteProhibited'),
  },
  nask: {
    domain: [
      'spare.pl',
      ({ set, toggle }, { secDNS }) => [
        toggle([''], each('ns', ...SERVERS, 'ns1.taken.pl')),
        toggle([''], statuses('UpdateProhibited', 'UpdateProhibited', 'Hold', 'RenewProhibited')),
        set([''], 'registrant', ['holder1', 'spare1']),
        secDNS && toggle(['secDNS'], DS, 'secDNS'),
      ],
    ],
    contact: [
      'spare1',
      (edits, { secDNS }) => [
        ...standardContact(edits, '00-001', 'PL'),
        edits.set(['extcon'], secDNS ? 'individual' : 'consentForPublishing', ['true', 'false'], 'extcon'),
      ],
    ],
    host: host('ns1.taken.pl', 'UpdateProhibited', 'DeleteProhibited'),
    future: ['taken.pl', ({ set }) => [set([''], 'registrant', ['holder1', 'spare1', 'tech1'])]],
  },
  fred: {
    domain: [
      'signed.cz',
      ({ set, toggle }) => [
        toggle([''], each('admin', 'ADMIN-1', 'tech-1')),
        set([''], 'nsset', ['NSSET-1', 'nsset-spare', '']),
        set([''], 'keyset', ['KEYSET-1', 'KEYSET-SPARE', '']),
        set([''], 'registrant', ['HOLDER-1', 'SPARE-1']),
      ],
    ],
    contact: [
      'SPARE-1',
      (edits) => [
        ...standardContact(edits, '11000', 'CZ'),
        edits.set([''], 'vat', ['CZ12345678', '']),
        edits.set([''], 'notifyEmail', [...MAILS, '']),
        edits.set([''], 'ident', ['123456', '654321'], undefined, ' type="op"'),
        edits.set([''], 'disclose', ['<addr/>', '<addr/><voice/><email/>'], undefined, ' flag="1"'),
        edits.set(['extra-addr'], 'mailing', [...each('addr', ...address('11000', 'CZ')), ''], 'extra-addr'),
      ],
    ],
    nsset: [
      'NSSET-SPARE',
      ({ set, toggle }) => [
        toggle(
          [''],
          each('ns', ...['ns1.example.org', 'a.example.com', 'b.example.com'].map((name) => `<name>${name}</name>`)),
        ),
        (text) =>
          toggle(
            [''],
            each('ns', `<name>ns.taken.cz</name><addr>11.0.2.${(text.length % 3) + 1}</addr>`),
          )(text.replace(/<nsset:ns[^>]*>\s*<nsset:name>ns.taken.cz[^]*?<\/nsset:ns>/, '')),
        toggle([''], each('tech', 'TECH-1', 'ADMIN-1')),
        set([''], 'reportlevel', [1, 5]),
      ],
    ],
    keyset: [
      'KEYSET-SPARE',
      ({ toggle }) => [toggle([''], [key(7), key(9)]), toggle([''], each('tech', 'TECH-1', 'ADMIN-1'))],
    ],
  },
  ficora: {
    domain: [
      'signed.fi',
      ({ set, toggle }) => [
        toggle(['', 'ns'], each('hostObj', ...SERVERS)),
        toggle(['', 'ns'], each('hostObj', ...SERVERS)),
        toggle([''], each('contact type="tech"', 'C1001')),
        set([''], 'autorenew', [0, 1]),
        toggle(['secDNS'], DS, 'secDNS'),
      ],
    ],
    contact: [
      'C1003',
      ({ set }) => [
        set(['', 'postalInfo'], 'addr', address('00100', 'FI')),
        set([''], 'voice', ['+358401234568', '']),
        set([''], 'email', [...MAILS, '']),
        set([''], 'legalemail', MAILS),
      ],
    ],
    host: host('ns1.taken.fi'),
  },
};

/** What an object says, read without the product's help. */
function factsOf(text: string) {
  const response = parseXml(text).root!.child('response')!;
  return [...response.all('resData'), ...response.all('extension')]
    .flatMap((part) => part.descendants())
    .filter(({ children, local }) => !children[0] && !/^(?:up(?:ID|Date)|pw|identity|autorenewDate)$/.test(local))
    .map((leaf) =>
      [
        leaf.parent!.local,
        leaf.local,
        leaf.attributeValue('s') ?? (leaf.value || (leaf.parent!.local === 'disclose' ? 'shown' : '')),
      ]
        .join(' ')
        .toLowerCase(),
    )
    .filter((fact) => !/ (?:ok|linked|inactive|outzone|)$/.test(fact))
    .sort();
}

const cases = DIALECTS.flatMap(({ id, namespaces, editing }) =>
  Object.keys(editing.editors).map((kind) => ({ id, kind, namespaces })),
);

test.each(cases)(
  'a random edit of a $kind at $id gives what was wanted, and its undo the start',
  async ({ id, kind, namespaces }) => {
    let seed = 16;
    const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
    const [name, editsOf] = OBJECTS[id.replace(/-.*/, '')][kind];
    const edits = editsOf(editorOf(kind, namespaces, random), namespaces).filter(Boolean);
    const { open, make, run, fetch } = workshop(id);
    let made = 0;

    for (let round = 0; round < ROUNDS; round++) {
      const start = await open(kind, name);
      const wanted = Array.from({ length: 1 + random(4) }).reduce<string>(
        (text) => edits[random(edits.length)](text),
        start,
      );
      const { errors, script, undo } = make(wanted);
      for (const { message } of errors)
        expect(message, wanted).toMatch(/the registry takes at least|without name servers has no DS/);
      if (errors[0]) continue;
      expect(script === '').toBe(String(factsOf(start)) === String(factsOf(wanted)));
      if (!script) continue;
      const { failure, plan } = await run(script);
      expect([failure, plan.warnings.map(({ message }) => message)], script).toEqual([undefined, []]);
      expect(factsOf(await fetch(kind, name)), script).toEqual(factsOf(wanted));
      // What it was made from is gone, so the same script stops at its first frame.
      expect(
        (await run(script)).outcomes.map(({ ok }) => ok),
        script,
      ).toEqual([false]);
      expect((await run(undo)).failure, undo).toBeUndefined();
      expect(factsOf(await fetch(kind, name)), undo).toEqual(factsOf(start));
      made++;
      // Every other round goes on from the edited object, so that the starts differ.
      if (round % 2) await run(script.slice(script.indexOf('</epp>') + 6).replaceAll('{{identity}}', '010190-900P'));
    }
    expect(made).toBeGreaterThan(ROUNDS / 4);
  },
);
