import { expect } from 'vitest';
import { dialectOf, practise } from '../support';

export const GENERATIONS = ['nask-2.1', 'nask-2.0', 'nask-1.0'];
export const name = (value) => `<name>${value}</name>`;
export const key = (value) => `<authInfo><pw>${value}</pw></authInfo>`;
export const years = (count) => `<period unit="y">${count}</period>`;
export const servers = (...names) => names.map((server) => `<ns>${server}</ns>`).join('');
export const status = (part, value) => `<${part}><status s="${value}"/></${part}>`;
export const registrant = (id) => `<registrant>${id}</registrant>`;
export const contact = (id, password = `Key-${id}`) =>
  `<id>${id}</id><postalInfo type="loc"><name>Example Holder</name><addr><street>Example 1</street><city>Example</city>` +
  `<pc>00-001</pc><cc>PL</cc></addr></postalInfo><email>holder@example.com</email>${key(password)}`;

/** `2304/9076`, or `1000` where there is no reason code. */
export const outcome = (answer) => [answer.code, ...answer.values('reasonCode').slice(0, 1)].join('/');

/** A fresh registry with both registrars logged in, and their queues emptied unless `keepMessages`. */
export function nask(id, { keepMessages = false } = {}) {
  const practice = practise(id);
  const { registry, frames } = practice;
  const client = (user) => {
    const session = practice.as(user, ['extcon', 'extdom', 'extfut', 'secDNS']);
    const transfer = (op, kind, body, extension?) =>
      session.send(frames.object(`${kind}:transfer`, body, extension).replace('<transfer>', `<transfer op="${op}">`));
    const report = (body) =>
      session.send(
        frames.epp(`<extension><report xmlns="${dialectOf(id).namespaces.extreport}">${body}</report></extension>`),
      );
    const messages = () => {
      const all: ReturnType<typeof session.send>[] = [];
      for (;;) {
        const message = session.send(frames.command('<poll op="req"/>'));
        if (message.code !== 1301) return all;
        all.push(message);
        const ack = frames.command(`<poll op="ack" msgID="${message.attributes('msgQ', 'id')[0]}"/>`);
        expect(session.send(ack).code).toBe(1000);
      }
    };
    /** Empties the queue, and names the payload of each message that mentions `about`. */
    const news = (about = '') =>
      messages()
        .filter(({ text }) => text.includes(about))
        .map(({ text }) => /<resData>\s*<\w+:(\w+)/.exec(text)?.[1]);
    const list = (body) => {
      const answer = report(body);
      const [order] = answer.values('extreportId');
      if (!order) return answer;
      messages();
      return report(`<getData><extreportId>${order}</extreportId></getData>`);
    };
    const funds = () =>
      Number(
        report('<prepaid><paymentFunds><accountType>domain</accountType></paymentFunds></prepaid>').values(
          'currentBalance',
        )[0],
      );
    const tell = (command, body, extension?) => outcome(session.ask(command, body, extension));
    if (!keepMessages) messages();
    return { ...session, transfer, report, messages, news, list, funds, tell };
  };
  const control = (control, values) => {
    const result = registry.control({ name: control, values });
    expect(result.ok, result.text).toBe(true);
    return result;
  };
  return {
    ...practice,
    a: client('REG-A'),
    b: client('REG-B'),
    control,
    advance: (days) => control('advance', { days: String(days) }),
    act: (action, values) => control('act', { action, ...values }),
  };
}
