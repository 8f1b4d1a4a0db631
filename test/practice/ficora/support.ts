import { afterEach, beforeEach, expect, vi } from 'vitest';
import { practise, read } from '../support';

export const NOW = new Date(2030, 2, 10, 12);

export function fixTheDate() {
  beforeEach(() => void vi.setSystemTime(NOW));
  afterEach(() => void vi.useRealTimers());
}

export const name = (value) => `<name>${value}</name>`;
export const key = (value) => `<authInfo><pw>${value}</pw></authInfo>`;
export const holderKey = (value) => `<authInfo><pwregistranttransfer>${value}</pwregistranttransfer></authInfo>`;
export const ns = (...hosts) => `<ns>${hosts.map((host) => `<hostObj>${host}</hostObj>`).join('')}</ns>`;
export const lock = (type, body) => `<chg><registrylock type="${type}">${body}</registrylock></chg>`;
export const ADDR = '<addr><street>Testikatu 3</street><city>Oulu</city><pc>90100</pc><cc>FI</cc></addr>';
export const PERSON = '<firstname>Example</firstname><lastname>Holder</lastname><identity>010190-900P</identity>';
export const postal = (names) => `<postalInfo type="loc">${names}${ADDR}</postalInfo>`;
export const CANCEL = ['domain-ext:delete', '<cancel/>'];
export const schedule = (date) => ['domain-ext:delete', `<schedule><delDate>${date}</delDate></schedule>`];

export function ficora() {
  const { registry, frames } = practise('ficora');
  const connect = (certificateOwner) => {
    const conversation = registry.connect(certificateOwner);
    const raw = (frame) => conversation.receive(Buffer.from(frame));
    const send = (frame) => read('ficora', raw(frame).text);
    const ask = (command, body, extension?) => send(frames.object(command, body, extension));
    const info = (domain) => ask('domain:info', name(domain));
    const inVerb = (verb, command, body) =>
      send(
        frames
          .object(command, body)
          .replace(/<(\/?)(?:transfer|autorenew)>/g, (_, end) => (end ? `</${verb.split(' ')[0]}>` : `<${verb}>`)),
      );
    return {
      raw,
      send,
      ask,
      info,
      end: () => conversation.end(),
      status: (domain) => info(domain).attributes('status', 's')[0],
      balance: () => send(frames.command('<check><balance/></check>')),
      create: (domain, servers = '', holder = 'C1000', rest = '') =>
        ask(
          'domain:create',
          `${name(domain)}<period unit="y">1</period>${servers}<registrant>${holder}</registrant>${rest}`,
        ),
      update: (domain, body, extension?) => ask('domain:update', name(domain) + body, extension).code,
      remove: (domain, extension?) => ask('domain:delete', name(domain), extension).code,
      renew: (domain, years = 1, day = info(domain).values('exDate')[0].slice(0, 10)) =>
        ask('domain:renew', `${name(domain)}<curExpDate>${day}</curExpDate><period unit="y">${years}</period>`),
      autorenew: (domain, value, verb = 'renew') =>
        inVerb(verb, 'domain:autorenew', `${name(domain)}<value>${value}</value>`).code,
      transfer: (domain, pw, servers = '') =>
        inVerb('transfer op="request"', 'domain:transfer', name(domain) + key(pw) + servers),
      /** Empties the queue, and gives the texts about one object. */
      news(about) {
        const texts: string[] = [];
        for (let answer; (answer = send(frames.command('<poll op="req"/>'))).code === 1301;) {
          if (answer.values('name')[0] === about) texts.push(answer.values('msg')[1]);
          send(frames.command(`<poll op="ack" msgID="${answer.attributes('msgQ', 'id')[0]}"/>`));
        }
        return texts;
      },
    };
  };
  const as = (user) => {
    const client = connect(user);
    expect(client.send(frames.login({ user, uses: ['secDNS'] })).code).toBe(1000);
    return client;
  };
  return {
    registry,
    frames,
    connect,
    as,
    advance: (days) => expect(registry.control({ name: 'advance', values: { days: String(days) } }).ok).toBe(true),
    act: (action, values) => registry.control({ name: 'act', values: { action, ...values } }).ok,
    mail: (about) => registry.control({ name: 'mail', values: { about } }).letters!,
  };
}
