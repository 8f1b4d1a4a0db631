import type { Dialect } from '../../epp/dialect';
import { VERBS } from '../../epp/rules/command-parts';
import { errorAt, replacing, type Finding, type Fix } from '../../text/finding';
import { quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';

/** The schemas take any of their global elements for a root, and a registry does not. */
export function rootFindings(root: XmlElement | undefined, { namespaces }: Dialect): Finding[] {
  if (!root || root.local === 'epp') return [];
  const { source, start, end, local, name } = root;
  const inner = source.slice(start, end).replace(/(?<=>\s*\n)(?=[ \t]*<)/g, '      ');
  const wrapped = `<epp xmlns="${namespaces.epp}">\n  <command>\n    <${local}>\n      ${inner}\n    </${local}>\n  </command>\n</epp>`;
  const fixes = (): Fix[] =>
    VERBS.has(local) && local !== 'transfer' ? [replacing({ start, end }, wrapped, 'Put it in a command')] : [];
  const message = `${quote(name)} is only a part of a frame, whose root is \`epp\`. Put the envelope around it.`;
  return [{ ...errorAt(root.nameSpan, 'rule/root', message), fixes }];
}
