import { DEFAULT_DIALECT, DIALECTS } from '../../dialects';
import { parseXml } from '../../xml/parse';
import type { LoggedExchange } from './exchange';

const VERBS = new Set(['check', 'info', 'create', 'update', 'delete', 'renew', 'transfer', 'poll', 'login', 'logout']);

/** A part of a frame, as people paste it from a manual or a ticket, in the envelope that it lacks. */
export function readFragment(text: string): LoggedExchange | undefined {
  const { root, faults } = parseXml(text);
  if (!root || faults.length > 0) return undefined;
  const dialect = DIALECTS.find((candidate) => candidate.ownsNamespace(root.namespace)) ?? DEFAULT_DIALECT;
  const part = text.slice(root.start, root.end);
  const frameOf = (body: string): LoggedExchange['request'] => ({
    text: `<epp xmlns="${dialect.namespaces.epp}">${body}</epp>`,
    line: 1,
    isFragment: true,
  });
  const answerWith = (data: string): LoggedExchange => ({
    dialect,
    response: frameOf(`<response><result code="1000"/>${data}</response>`),
  });
  if (root.local === 'response' || root.local === 'greeting') return { dialect, response: frameOf(part) };
  if (root.local === 'command') return { dialect, request: frameOf(part) };
  if (root.local.endsWith('Data')) return answerWith(root.local === 'resData' ? part : `<resData>${part}</resData>`);
  if (!VERBS.has(root.local)) return undefined;
  return {
    dialect,
    request: frameOf(`<command>${root.prefix ? `<${root.local}>${part}</${root.local}>` : part}</command>`),
  };
}
