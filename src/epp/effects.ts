import { listOf, visible } from '../text/phrases';
import type { XmlElement } from '../xml/element';
import type { XmlTree } from '../xml/parse';
import type { Dialect } from './dialect';
import { mappingOf, readCommand, type Command } from './envelope';
import { homesOf, isAmong } from './extension';
import { LOGIN_SECURITY } from './login-security';
import { frameOf, objectCommand, pollCommand } from './queries';

/** What sending a frame does. */
export interface Effect {
  readonly kind: 'hello' | 'login' | 'logout' | 'command';
  /** Such as "domain:delete example.pl". One line, without secrets. */
  readonly label: string;
  /** False only for what is known to leave the registry as it was. */
  readonly isChange: boolean;
  /** Not well-formed, or not a command at all. */
  readonly isMalformed: boolean;
  readonly clTRID?: string;
  /** The query that shows whether the change was made. */
  readonly settledBy?: Query;
}

export interface Query {
  readonly label: string;
  readonly frame: string;
}

export interface ExtensionCommand {
  readonly name: string;
  /** The element whose children name the object. */
  readonly subject: XmlElement;
  readonly isChange: boolean;
}

const SESSION_VERBS = ['hello', 'login', 'logout'] as const;
/** The children that name the object of a command. */
export const KEYS = new Set(['name', 'id', 'clID', 'extreportId']);

export function effectOf({ root, faults, undeclared }: XmlTree, dialect: Dialect): Effect {
  const command = root && readCommand(root);
  if (!command) return { kind: 'command', label: 'unknown command', isChange: true, isMalformed: true };
  const { verb } = command;
  const isMalformed = faults.length + undeclared.length > 0;
  const isExtension = verb.parent?.local === 'extension';
  const isQuery = isExtension ? dialect.readExtensionCommand?.(verb)?.isChange === false : onlyReads(command, dialect);
  const isChange = isMalformed || !isQuery || !isSingle(command) || !isFamiliar(command, dialect);
  return {
    kind: (!isExtension && SESSION_VERBS.find((name) => name === verb.local)) || 'command',
    label: commandLabel(command, dialect),
    isChange,
    isMalformed,
    clTRID: (verb.parent?.child('clTRID') ?? verb.child('clTRID'))?.value,
    settledBy: isChange ? settlingQuery(command, dialect) : undefined,
  };
}

export function commandLabel(command: Command, dialect: Dialect): string {
  const { verb } = command;
  const own = verb.parent?.local === 'extension' ? dialect.readExtensionCommand?.(verb) : undefined;
  return own && isSingle(command) ? labelled(own.name, own.subject) : listOf(verbsOf(command).map(labelOf), 'and');
}

function onlyReads(command: Command, dialect: Dialect): boolean {
  const { verb, payload, extensions } = command;
  const isPlain = verb.children.length === 1 && (!payload || payload.local === verb.local);
  // An extension can make a query act, as NASK's `resendConfirmationRequest` does.
  const isLookup = verb.local === 'check' || verb.local === 'info';
  const isHarmless = (element: XmlElement): boolean => {
    if (!isLookup) return verb.local === 'login' && element.namespace === LOGIN_SECURITY;
    const homes = homesOf(element, dialect);
    return homes ? isAmong(homes, command) : element.local === verb.local;
  };
  if (!extensions.every(isHarmless)) return false;
  switch (verb.local) {
    case 'hello':
      return true;
    case 'login':
      return !changesPassword(verb);
    case 'logout':
      return !dialect.session.sharesLogin;
    case 'poll':
      return verb.attributeValue('op') === 'req';
    case 'transfer':
      return isPlain && verb.attributeValue('op') === 'query';
    default:
      return isPlain && isLookup;
  }
}

export function changesPassword(login: XmlElement): boolean {
  return (login.parent ?? login).descendants().some(({ local }) => local.toLowerCase() === 'newpw');
}

/** A registry may carry out any of several commands in one frame, so each one counts. */
function verbsOf({ root }: Command): XmlElement[] {
  return root.children.flatMap((part) => {
    if (part.local === 'extension') return part.children;
    return part.local === 'command'
      ? part.children.filter(({ local }) => !/^(?:extension|..TRID)$/.test(local))
      : [part];
  });
}

export function isSingle(command: Command): boolean {
  const extensions = command.root.all('command', 'extension');
  return command.root.children.length === 1 && verbsOf(command).length === 1 && extensions.length <= 1;
}

function isFamiliar({ root, verb }: Command, dialect: Dialect): boolean {
  const known = [...Object.values(dialect.namespaces), ...(verb.local === 'login' ? [LOGIN_SECURITY] : [])];
  return root.descendants(undefined, [root]).every(({ namespace }) => known.includes(namespace));
}

function labelOf(verb: XmlElement): string {
  const op = verb.attributeValue('op');
  if (verb.local === 'poll') return short(['poll', op, verb.attributeValue('msgID')].filter(Boolean).join(' '));
  if (verb.local === 'login') return labelled('login', verb) + (changesPassword(verb) ? ' with a new password' : '');
  if (verb.children.length === 0 || verb.parent?.local === 'extension')
    return short(verb.parent?.local === 'extension' ? verb.name : verb.local);
  const labels = verb.children.map((payload) => {
    const mapping = mappingOf(payload.namespace) || payload.prefix;
    const name =
      payload.namespace === verb.namespace ? `${verb.local} ${payload.local}` : `${mapping}:${payload.local}`;
    return labelled(op ? `${name} ${op}` : name, payload);
  });
  return listOf(labels, 'and');
}

function labelled(name: string, subject: XmlElement): string {
  const keys = subject.children.filter(({ local }) => KEYS.has(local)).map(({ value }) => short(value));
  return `${short(name)} ${listOf(keys, 'and', 4)}`.trim();
}

function short(text: string): string {
  return visible(text.slice(0, 255).replace(/\s+/g, ' '));
}

function settlingQuery({ verb, payload, object = '' }: Command, dialect: Dialect): Query | undefined {
  if (verb.local === 'poll') return { label: 'poll req', frame: frameOf(pollCommand('req'), dialect) };
  const value = (payload?.child('name') ?? payload?.child('id'))?.value ?? '';
  const info = objectCommand('info', { kind: object, value }, dialect);
  return info && { label: `${object}:info ${short(value)}`, frame: frameOf(info, dialect) };
}
