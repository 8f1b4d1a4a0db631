import { afterEach, beforeEach, expect, vi } from 'vitest';
import { practise } from '../support';

export const name = (label) => `<name>${label.includes('.') ? label : `${label}.example`}</name>`;
export const key = (value) => `<authInfo><pw>${value}</pw></authInfo>`;
export const years = (count) => `<period unit="y">${count}</period>`;
export const ns = (...hosts) => `<ns>${hosts.map((host) => `<hostObj>${host}</hostObj>`).join('')}</ns>`;
export const status = (part, s) => `<${part}><status s="${s}"/></${part}>`;

/** Noon of 10 March 2030 in UTC. The starting domains expire a year after the local day, so that is read from them. */
export function fixTheDate() {
  beforeEach(() => void vi.setSystemTime('2030-03-10T12:00:00Z'));
  afterEach(() => void vi.useRealTimers());
}

export function start() {
  const { registry, frames, as } = practise('ietf');
  const registrar = (id) => {
    const client = as(id, ['secDNS', 'rgp']);
    const poll = (attributes) => client.send(frames.command(`<poll ${attributes}/>`));
    const info = (label) => client.ask('domain:info', name(label));
    return {
      ...client,
      poll,
      info,
      code: (...command: [string, string, [string, string]?]) => client.ask(...command).code,
      credit: () => registry.registrars.get(id)!.credit / 100,
      statuses: (label) => ['status', 'rgpStatus'].flatMap((local) => info(label).attributes(local, 's')),
      expiry: (label) => info(label).values('exDate')[0]!.slice(0, 10),
      transfer: (op, body, kind = 'domain') =>
        client.send(frames.object(`${kind}:transfer`, body).replace('<transfer>', `<transfer op="${op}">`)),
      /** Empties the queue, and gives the messages that mention `subject`. */
      messages(subject) {
        const messages: ReturnType<typeof poll>[] = [];
        for (let next = poll('op="req"'); next.code === 1301; next = poll('op="req"')) {
          expect(poll(`op="ack" msgID="${next.attributes('msgQ', 'id')[0]}"`).code).toBe(1000);
          if (next.text.includes(subject)) messages.push(next);
        }
        return messages;
      },
    };
  };
  return {
    registry,
    frames,
    registrar,
    a: registrar('REG-A'),
    b: registrar('REG-B'),
    advance: (days) => expect(registry.control({ name: 'advance', values: { days: String(days) } }).ok).toBe(true),
    act: (action, values) => registry.control({ name: 'act', values: { action, ...values } }).ok,
  };
}
