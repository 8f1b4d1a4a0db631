import type { Dialect } from '../../epp/dialect';
import { INSTANCE_NAMESPACE } from '../../schema/walk';
import { errorAt, replacing, spanOf, type Finding } from '../../text/finding';
import { didYouMean, nearest, quote } from '../../text/phrases';
import { renaming } from '../../xml/edits';
import type { XmlElement } from '../../xml/element';
import { MAX_DIAGNOSTICS } from '../../xml/limits';
import type { UndeclaredPrefix, XmlTree } from '../../xml/parse';

function usualNamespace(prefix: string, dialect: Dialect): string | undefined {
  if (prefix === 'xsi') return INSTANCE_NAMESPACE;
  return Object.hasOwn(dialect.namespaces, prefix) ? dialect.namespaces[prefix] : undefined;
}

function misspeltPrefix({ element, prefix }: UndeclaredPrefix, dialect: Dialect): string | undefined {
  return usualNamespace(prefix, dialect) ? undefined : nearest(prefix, [...element.scope.keys()].filter(Boolean));
}

/** Gives an element with an undeclared prefix the namespace that was surely meant, so the rest can be checked. */
export function guessNamespaces({ undeclared }: XmlTree, dialect: Dialect): void {
  for (const use of undeclared) {
    const { element, prefix } = use;
    if (prefix !== element.prefix) continue;
    const meant = misspeltPrefix(use, dialect);
    element.namespace = (meant ? element.scope.get(meant) : usualNamespace(prefix, dialect)) ?? '';
    element.damaged ||= element.namespace === '';
  }
}

/** One finding for each prefix that lacks a declaration, and one for each place where a prefix is misspelt. */
export function prefixFindings({ undeclared, root }: XmlTree, dialect: Dialect): Finding[] {
  const reported = new Set<string>();
  const findings: Finding[] = [];
  for (const use of undeclared) {
    const { element, prefix, span } = use;
    if (reported.has(prefix) || isDeclaredInDamagedTag(element, prefix) || findings.length > MAX_DIAGNOSTICS) continue;
    const opening = `The prefix ${quote(prefix)} is not declared.`;
    const meant = misspeltPrefix(use, dialect);
    if (meant) {
      const title = `Change to ${quote(meant)}`;
      const isElement = span.start === element.nameSpan.start;
      const edits = isElement
        ? renaming(element, `${meant}:${element.local}`)
        : [{ ...spanOf(span.start, prefix.length), text: meant }];
      findings.push(errorAt(span, 'xml/undeclared-prefix', opening + didYouMean(meant), { title, edits }));
      continue;
    }
    reported.add(prefix);
    const coversAll = undeclared.every((other) => other.prefix !== prefix || other.element.end <= element.end);
    const holder: XmlElement = coversAll ? element : (root ?? element);
    const namespace = usualNamespace(prefix, dialect);
    const declaration = `xmlns:${prefix}="${namespace ?? '…'}"`;
    const fix = replacing(spanOf(holder.nameSpan.end, 0), ` ${declaration}`, `Declare the prefix ${quote(prefix)}`);
    const message = `${opening} Add ${quote(declaration)} to ${quote(holder.name)}.`;
    findings.push(errorAt(span, 'xml/undeclared-prefix', message, ...(namespace ? [fix] : [])));
  }
  return findings;
}

function isDeclaredInDamagedTag(element: XmlElement | undefined, prefix: string): boolean {
  if (!element) return false;
  const isHere =
    element.damaged && element.source.slice(element.start, element.contentStart).includes(`xmlns:${prefix}`);
  return isHere || isDeclaredInDamagedTag(element.parent, prefix);
}
