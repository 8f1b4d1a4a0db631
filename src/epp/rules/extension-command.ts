import type { Fix } from '../../text/finding';
import { listOf, quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { mappingOf } from '../envelope';
import { homesOf, isAmong } from '../extension';
import { atName, type Rule, type Violation } from '../rule';
import { removalFixes, VERBS } from './command-parts';

export const EXTENDED_OBJECTS = new Map(
  Object.entries({
    secDNS: 'domain',
    rgp: 'domain',
    extdom: 'domain',
    enumval: 'domain',
    extcon: 'contact',
    'extra-addr': 'contact',
    extfut: 'future',
  }),
);

const OBJECTS = new Set(['domain', 'contact', 'host', 'future', 'nsset', 'keyset']);

export const extensionCommand: Rule = {
  code: 'rule/extension-command',
  title: 'An extension fits its command',
  severity: 'error',
  about: ['extension'],
  explanation:
    'Each extension belongs to one command: `secDNS:create` to `domain:create`, `secDNS:update` to ' +
    '`domain:update`. Elsewhere the registry refuses or ignores it. Extensions whose schemas you add yourself are' +
    ' not judged.',
  *check(command) {
    const { verb, payload, object, dialect } = command;
    // With a verb and a payload that disagree, it is not known which was meant.
    if (payload && payload.local !== verb.local && VERBS.has(payload.local)) return;
    // A registry may have a domain mapping of its own, whose namespace does not say so.
    const isOwnObject = payload !== undefined && !Object.values(dialect.namespaces).includes(payload.namespace);
    for (const extension of command.extensions) {
      const homes = homesOf(extension, dialect);
      if (homes) {
        const fits = isAmong(homes, command) || (isOwnObject && homes.some((home) => home.endsWith(verb.local)));
        if (!fits) yield misplaced(extension, homes, payload ?? verb);
        continue;
      }
      const mapping = mappingOf(extension.namespace);
      const target = EXTENDED_OBJECTS.get(mapping);
      if (dialect.namespaces[mapping] !== extension.namespace) continue;
      if (OBJECTS.has(mapping))
        yield atName(
          extension,
          `${quote(extension.name)} is no extension, and a frame holds one command. Send it by itself.`,
          { fixes: () => removalFixes(extension) },
        );
      if (!target) continue;
      if (extension.local.endsWith('Data')) {
        yield atName(extension, `${quote(extension.name)} belongs in a response, not in a command.`);
      } else if (
        VERBS.has(extension.local) &&
        ((target !== object && !isOwnObject) || extension.local !== verb.local)
      ) {
        // A registry may take DS records along with a transfer.
        const severity = mapping === 'secDNS' && target === object && verb.local === 'transfer' ? 'warning' : 'error';
        const home = target === object && payload ? payload.qualify(extension.local) : `${target}:${extension.local}`;
        yield atName(
          extension,
          `${quote(extension.name)} goes with ${quote(home)}, not with ${quote((payload ?? verb).name)}.`,
          { severity, fixes: () => removalFixes(extension) },
        );
      }
    }
  },
};

function misplaced(extension: XmlElement, homes: readonly string[], subject: XmlElement): Violation {
  const [name, fixes] = [quote(extension.name), (): Fix[] => removalFixes(extension)];
  if (extension.local.endsWith('Data')) return atName(extension, `${name} belongs in a response, not in a command.`);
  if (homes.length === 0)
    return atName(extension, `${name} is no extension of a command. Send it by itself.`, { fixes });
  return atName(extension, `${name} goes with ${listOf(homes.map(quote), 'or')}, not with ${quote(subject.name)}.`, {
    fixes,
  });
}
