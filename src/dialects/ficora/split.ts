import type { Command } from '../../epp/envelope';
import { applyEdits, replacing, shifted, spanOf, type Edit, type Fix } from '../../text/finding';
import { insertion, removal, replacingContent, lineEndOf } from '../../xml/edits';
import { type XmlElement, isNamespaceDeclaration } from '../../xml/element';
import { holdsVariable } from './fixes';
import type { UpdateOperation } from './operations';

const CONTAINERS = new Set(['add', 'rem', 'chg', 'authInfo', 'extension']);
const LONGEST_TRANSACTION_ID = 64;

/** Rewrites a `domain:update` as one frame for each of its operations. */
export function splitFixes({ root, verb, payload }: Command, operations: readonly UpdateOperation[]): Fix[] {
  const command = verb.parent;
  if (!payload || !command || root.descendants(undefined, [root]).some(({ damaged }) => damaged)) return [];
  const changes = [...payload.children.filter(({ local }) => local !== 'name'), ...command.all('extension')];
  const claimed = new Set(operations.flatMap(({ parts }) => parts));
  // What belongs to no operation stays in the first frame, so nothing that the user wrote is lost.
  const leftovers = changes.flatMap((change) => unclaimed(change, claimed));
  const stem = `split-${crypto.randomUUID().slice(0, 8)}`;
  const frames = inSendingOrder(operations).map(({ parts }, index) => {
    const kept = new Set(index === 0 ? [...parts, ...leftovers] : parts);
    const edits = [...changes.flatMap((change) => pruning(change, kept)), ownTransactionId(command, stem, index + 1)];
    return applyEdits(
      root.source.slice(root.start, root.end),
      edits.map((edit) => shifted(edit, -root.start)),
    );
  });
  const title = `Split into ${frames.length} frames, one per operation`;
  return [{ ...replacing(root, frames.join(lineEndOf(root.source).repeat(2)), title), opensAsScript: true }];
}

/** A lock blocks the other operations, so it is put on last. Its other steps come first by priority. */
function inSendingOrder(operations: readonly UpdateOperation[]): UpdateOperation[] {
  const locks = ({ kind, parts }: UpdateOperation): boolean =>
    kind === 'lock' && parts[0].attributeValue('type') === 'activate';
  return [...operations.filter((operation) => !locks(operation)), ...operations.filter(locks)];
}

function unclaimed(element: XmlElement, claimed: ReadonlySet<XmlElement>): XmlElement[] {
  if (claimed.has(element)) return [];
  if (CONTAINERS.has(element.local)) return element.children.flatMap((child) => unclaimed(child, claimed));
  const isBlank =
    element.children.length === 0 &&
    element.value === '' &&
    element.attributes.every((attribute) => isNamespaceDeclaration(attribute));
  return isBlank ? [] : [element];
}

function pruning(element: XmlElement, kept: ReadonlySet<XmlElement>): Edit[] {
  if (kept.has(element)) return [];
  if (!element.descendants().some((inner) => kept.has(inner))) return [removal(element.source, element)];
  return element.children.flatMap((child) => pruning(child, kept));
}

function ownTransactionId(command: XmlElement, stem: string, serial: number): Edit {
  const suffix = `-${serial}`;
  const id = command.child('clTRID');
  if (id && holdsVariable(id)) return { ...spanOf(id.valueSpan.end, 0), text: suffix };
  if (id)
    return replacingContent(
      id,
      [...(id.value || stem)].slice(0, LONGEST_TRANSACTION_ID - suffix.length).join('') + suffix,
    );
  const name = command.qualify('clTRID');
  const index = command.children.findLastIndex(({ local }) => local !== 'svTRID') + 1;
  return insertion(command, index, `<${name}>${stem}${suffix}</${name}>`);
}
