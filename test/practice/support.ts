import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { findDialect } from '../../src/dialects';
import { openRegistry } from '../../src/practice';
import { parseXml } from '../../src/xml/parse';
import { checker } from '../support/checking';

export { checker };
export const dialectOf = (id) => findDialect(id)!;

/** Writes frames for a dialect. `object('domain:info', '<name>…</name>')` puts the prefix on every tag. */
export function framesFor(id) {
  const { namespaces } = dialectOf(id);
  const epp = (body) => `<epp xmlns="${namespaces.epp}">${body}</epp>`;
  const command = (body) => epp(`<command>${body}<clTRID>test-1</clTRID></command>`);
  const prefixed = (name, body) => {
    const [prefix] = name.split(':');
    return `<${name} xmlns:${prefix}="${namespaces[prefix]}">${body.replace(/<(\/?)/g, `<$1${prefix}:`)}</${name}>`;
  };
  const object = (name, body, extension?: [string, string]) => {
    const [, verb] = name.split(':');
    const tail = extension ? `<extension>${prefixed(...extension)}</extension>` : '';
    return command(`<${verb}>${prefixed(name, body)}</${verb}>${tail}`);
  };
  const login = ({ user = 'REG-A', pw = 'practice-1A', newPW = '', lang = 'en', uses = ['extcon', 'secDNS'] } = {}) => {
    const uris = uses.map((prefix) => `<extURI>${namespaces[prefix] ?? namespaces.domain}</extURI>`).join('');
    return command(
      `<login><clID>${user}</clID><pw>${pw}</pw>${newPW && `<newPW>${newPW}</newPW>`}` +
        `<options><version>1.0</version><lang>${lang}</lang></options>` +
        `<svcs><objURI>${namespaces.domain}</objURI><svcExtension>${uris}</svcExtension></svcs></login>`,
    );
  };
  return { epp, command, object, login, hello: epp('<hello/>'), logout: command('<logout/>') };
}

/** test/interop/published-answers.test.ts sets the variable, to hold the answers against the published schemas. */
function save(id, text) {
  const folder = process.env.EPP_TEST_ANSWERS;
  if (!folder) return;
  const gist = text.replace(/<(svTRID|svDate)>[^<]*/g, '');
  mkdirSync(join(folder, id), { recursive: true });
  writeFileSync(join(folder, id, `${createHash('sha256').update(gist).digest('hex').slice(0, 16)}.xml`), text);
}

/** Reads an answer, which must pass our schemas without even a warning. */
export function read(id, text) {
  save(id, text);
  expect(checker.checkWire(text, dialectOf(id)).filter(({ code }) => !code.startsWith('rule/'))).toEqual([]);
  const root = parseXml(text).root!;
  return {
    text,
    code: Number(root.child('response', 'result')?.attributeValue('code')),
    values: (local) => root.descendants(local).map(({ value }) => value),
    attributes: (local, name) => root.descendants(local).map((element) => element.attributeValue(name)),
  };
}

export function practise(id) {
  const registry = openRegistry(dialectOf(id), checker);
  const frames = framesFor(id);
  const connect = () => {
    const conversation = registry.connect();
    const raw = (frame) => conversation.receive(Buffer.from(frame));
    const send = (frame) => read(id, raw(frame).text);
    return { raw, send, ask: (name, body, extension?) => send(frames.object(name, body, extension)) };
  };
  const as = (user, uses?) => {
    const client = connect();
    expect(client.send(frames.login({ user, uses })).code).toBe(1000);
    return client;
  };
  return { registry, frames, connect, as };
}
