import { DIALECTS } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import { mappingOf } from '../../epp/envelope';
import { extensionAt } from '../../epp/extension';
import { replacing, spanOf, type Finding, type Fix } from '../../text/finding';
import { didYouMean, listOf, nearest, quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import type { EppFrame } from '../document';
import { dialectEdit } from '../fixes/dialect-edit';

const ADD_A_SCHEMA = 'add its XSD file to `schemas` in epp.config.json';

/** For an element in a namespace that the dialect has no schema for. */
export function namespaceFinding(element: XmlElement, dialect: Dialect, isReply: boolean): Finding {
  const base = { code: 'schema/unknown-namespace', span: element.nameSpan };
  const written = quote(element.namespace);
  if (!element.parent) return { ...base, severity: 'error', ...rootAdvice(element, dialect) };
  const meant = sameMapping(element, dialect);
  const fixes = (): Fix[] => (meant ? rebinding(element, meant) : []);
  if (dialect.isOpenEnded || (isReply && !meant)) {
    const message = `There is no schema for ${written}, so ${quote(element.name)} is not checked. To check it, ${ADD_A_SCHEMA}.`;
    return { ...base, severity: 'warning', message: message + didYouMean(meant), fixes };
  }
  const mapping = mappingOf(element.namespace);
  const counterpart = Object.entries(dialect.counterparts ?? {}).find(([foreign]) => foreign === mapping)?.[1];
  const instead = meant ?? dialect.namespaces[counterpart ?? ''];
  const own = Object.values(dialect.namespaces).filter((namespace) => namespace !== dialect.namespaces.epp);
  const advice = instead
    ? `It uses ${quote(instead)} instead.`
    : `Remove ${quote(element.name)}: it has only ${listOf(own.map(quote), 'and')}.`;
  return {
    ...base,
    severity: 'error',
    message: `${dialect.registry} does not know the namespace ${written}. ${advice}`,
    fixes,
  };
}

/** If the namespace is another registry's, it may be the dialect that is wrong. */
export function withOtherDialect(finding: Finding, { namespace }: XmlElement, frame: EppFrame): Finding {
  const { dialect, source, reason } = frame.choice;
  const owner = DIALECTS.find((other) => other !== dialect && other.ownsNamespace(namespace));
  if (!owner || source === 'namespace') return finding;
  const message = `${finding.message} The namespace is ${owner.registry}’s, but this is checked as ${dialect.title} because ${reason}.`;
  const switching = {
    title: `Check this frame as ${owner.title}`,
    edits: [dialectEdit(frame.text, frame.tree.root?.start ?? 0, owner.id)],
  };
  return {
    ...finding,
    message,
    fixes: () => [...(source === 'option' ? [] : [switching]), ...(finding.fixes?.() ?? [])],
  };
}

/** The envelope's schema skips a poll message's payload, so this is not a matter for it. */
export function retiredNamespaceFindings({ tree, choice: { dialect } }: EppFrame): Finding[] {
  const payloads = tree.root?.child('response', 'msgQ', 'msg')?.children ?? [];
  return payloads.flatMap((payload): Finding[] => {
    const current = dialect.ownsNamespace(payload.namespace) ? sameMapping(payload, dialect) : undefined;
    if (!current || current === payload.namespace) return [];
    const message = `${quote(payload.namespace)} is not in use, so this message is not checked. ${dialect.registry} uses ${quote(current)}.`;
    return [{ code: 'rule/retired-namespace', severity: 'warning', message, span: payload.nameSpan }];
  });
}

function rootAdvice(root: XmlElement, dialect: Dialect): Pick<Finding, 'message' | 'fixes'> {
  if (root.local !== 'epp') return { message: `The root of an EPP frame is \`epp\`, not ${quote(root.name)}.` };
  const { epp } = dialect.namespaces;
  const actual = root.namespace ? `is in the namespace ${quote(root.namespace)}` : 'has no namespace';
  return {
    message: `${quote(root.name)} ${actual}, but ${dialect.registry} uses ${quote(epp)}.`,
    fixes: () => rebinding(root, epp),
  };
}

/** The dialect's namespace for the same kind of object, or the one that this is a misspelling of. */
function sameMapping({ namespace }: XmlElement, dialect: Dialect): string | undefined {
  const own = Object.values(dialect.namespaces);
  const packed = namespace.replace(/\s/g, '');
  const mapping = mappingOf(packed);
  const likeliest = own.find((candidate) => mappingOf(candidate) === mapping);
  // Registries still serve the drafts of these extensions.
  if (likeliest && extensionAt(likeliest, dialect) && /-0\.\d+$/.test(packed)) return undefined;
  // Among many registries, another owner's `domain` namespace is an extension rather than a mistake.
  if (likeliest && (!dialect.isOpenEnded || nearest(packed, [likeliest]))) return likeliest;
  return own.find(
    (candidate) => mapping.length > 4 && nearest(mapping, [mappingOf(candidate)]) && nearest(packed, [candidate]),
  );
}

function rebinding(element: XmlElement, namespace: string): Fix[] {
  const name = element.prefix ? `xmlns:${element.prefix}` : 'xmlns';
  const title = `Use the namespace ${quote(namespace)}`;
  for (let holder: XmlElement | undefined = element; holder; holder = holder.parent) {
    const declaration = holder.attribute(name);
    if (declaration) return [replacing(declaration.valueSpan, namespace, title)];
  }
  return [replacing(spanOf(element.nameSpan.end, 0), ` ${name}="${namespace}"`, title)];
}
