import { afterEach, beforeEach, expect, vi } from 'vitest';
import { parseXml } from '../../../src/xml/parse';
import { dialectOf, practise, read } from '../support';

export const ENUM = '1.1.1.1.1.1.1.1.1.0.2.4.e164.arpa';
export const ADDRESS = '<addr><street>Vzorová 9</street><city>Brno</city><pc>60200</pc><cc>CZ</cc></addr>';
export const each = (local, ...values) => values.map((value) => `<${local}>${value}</${local}>`).join('');
export const server = (name, ...addresses) => `<ns><name>${name}</name>${each('addr', ...addresses)}</ns>`;
export const dnskey = (pubKey, { flags = 257, protocol = 3, alg = 13 } = {}) =>
  `<dnskey>${each('flags', flags)}${each('protocol', protocol)}${each('alg', alg)}${each('pubKey', pubKey)}</dnskey>`;
export const key = (kind, id) => each(kind === 'domain' ? 'name' : 'id', id);
export const outcome = (answer) => [answer.code, ...answer.values('reason')];

/** Noon of 15 January 2030, on a machine in Prague. */
export function fixDate() {
  beforeEach(() => {
    vi.setSystemTime('2030-01-15T11:00:00Z');
    vi.spyOn(Date.prototype, 'getTimezoneOffset').mockReturnValue(-60);
  });
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });
}

export function start() {
  const { registry, frames, as, connect } = practise('fred');
  const { namespaces } = dialectOf('fred');

  const client = (user) => {
    const session = as(user, ['enumval']);
    const own = (body) =>
      session.send(frames.epp(`<extension><extcommand xmlns="${namespaces.fred}">${body}</extcommand></extension>`));
    const about = (kind, verb, body) =>
      own(`<${verb}><${verb} xmlns="${namespaces[kind]}">${body}</${verb}></${verb}>`);
    const poll = (attributes) => session.send(frames.command(`<poll ${attributes}/>`));
    const info = (kind, id, more = '') => session.ask(`${kind}:info`, key(kind, id) + more);
    const statuses = (kind, id) => info(kind, id).attributes('status', 's');
    const update = (kind, id, body, extension?) => session.ask(`${kind}:update`, key(kind, id) + body, extension);
    const transfer = (kind, id, authInfo) => {
      const frame = frames.object(`${kind}:transfer`, key(kind, id) + each('authInfo', authInfo));
      return session.send(frame.replace('<transfer>', '<transfer op="request">'));
    };

    /** Empties the queue. Schemas skip what `msg` holds, so each payload is checked again where they do look. */
    const drain = (...wanted) => {
      const messages: (ReturnType<typeof read> & { type: string; queued: string })[] = [];
      for (let answer = poll('op="req"'); answer.code === 1301; answer = poll('op="req"')) {
        const { name, start, end } = parseXml(answer.text).root!.child('response', 'msgQ', 'msg')!.children[0]!;
        const result = '<result code="1000"><msg>Payload</msg></result>';
        const data = `<resData>${answer.text.slice(start, end)}</resData><trID><svTRID>none</svTRID></trID>`;
        const payload = read('fred', frames.epp(`<response>${result}${data}</response>`));
        messages.push({ ...payload, type: name, queued: answer.values('qDate')[0]!.slice(0, 10) });
        expect(poll(`op="ack" msgID="${answer.attributes('msgQ', 'id')[0]}"`).code).toBe(1000);
      }
      return messages.filter(({ type }) => wanted.length === 0 || wanted.some((end) => type.endsWith(end)));
    };
    return { ...session, own, about, poll, info, statuses, update, transfer, drain };
  };

  const control = (name, values) => registry.control({ name, values });
  const act = (action, values) => expect(control('act', { action, ...values })).toMatchObject({ ok: true });
  const advance = (days) => expect(control('advance', { days: String(days) }).ok).toBe(true);
  const mail = (about) => control('mail', { about }).letters!;
  return { a: client('REG-A'), b: client('REG-B'), client, connect, frames, control, act, advance, mail };
}
