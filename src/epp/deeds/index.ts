import { maskSecrets } from '../../secrets/masking';
import { digestOf } from '../../text/digest';
import type { XmlElement } from '../../xml/element';
import type { XmlTree } from '../../xml/parse';
import type { Dialect } from '../dialect';
import { isSingle, KEYS } from '../effects';
import { readCommand, type Command, monthsOf } from '../envelope';
import { extensionAt } from '../extension';
import { tellStandardChange } from './standard';
import { Telling } from './telling';

/** What a change does, in the registry's terms. Nothing in it is secret. */
export interface Deed {
  /** The same for changes that differ in their values alone, such as a name or a period. */
  readonly kind: string;
  /** "register for 10 years; with holder H-1". With the frame's label, it accounts for every value but the secrets. */
  readonly text: string;
  /** For adding up like changes. */
  readonly tally?: Tally;
}

export interface Tally {
  /** "renew", "delete now" */
  readonly action: string;
  /** "domain" */
  readonly object: string;
  /** Undefined where it has no period, or the registry's default. */
  readonly months?: number;
}

const LONGEST_TEXT = 1200;

export function deedOf({ root, faults, undeclared }: XmlTree, dialect: Dialect): Deed {
  const command = root && readCommand(root);
  if (!command || faults.length + undeclared.length > 0 || !isSingle(command)) {
    // In a damaged frame a secret may read as a name, so nothing of it is quoted.
    const text = `whatever the registry makes of a frame that is not one well-formed command (#${digestOf(maskSecrets(root?.source ?? ''), 8)})`;
    return { kind: 'unreadable', text };
  }
  const { verb, payload, extensions } = command;
  const telling = new Telling(root.source);
  const subjects = subjectsOf(command);
  const keys = subjects.flatMap(({ children }) => children.filter(({ local }) => KEYS.has(local)));
  telling.omit([verb.child('clTRID'), keys.length === 1 ? keys[0] : undefined]);
  dialect.tellChange?.(command, telling);
  tellStandardChange(command, telling, dialect);
  for (const element of extensions) extensionAt(element.namespace, dialect)?.tellChange?.(element, telling);
  const rest = [...subjects.flatMap(({ children }) => children), ...extensions].filter((part) => !telling.isTold(part));
  const phrases = [...telling.phrases, rest[0] && `with ${rest.map((part) => telling.outline(part)).join(', ')}`];
  const period = payload?.child('period');
  const names = [verb, payload, ...extensions].map((part) => part && `${part.namespace} ${part.local}`);
  return {
    kind: JSON.stringify([...names, verb.attributeValue('op'), ...telling.kinds]),
    text: shortened(phrases.filter(Boolean).join('; ') || 'nothing that it names'),
    tally: {
      action: telling.action ?? verb.local,
      object: command.object ?? 'command',
      months: period && monthsOf(period),
    },
  };
}

/** The elements whose children say what is to be done. */
function subjectsOf({ verb, payload }: Command): readonly XmlElement[] {
  return payload && verb.parent?.local === 'command' ? verb.children : [verb];
}

function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}… and more (#${digestOf(text, 8)})` : text;
}
