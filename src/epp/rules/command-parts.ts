import type { Fix } from '../../text/finding';
import { quote } from '../../text/phrases';
import { removal } from '../../xml/edits';
import type { XmlElement } from '../../xml/element';
import { mappingOf } from '../envelope';
import { payloadOf, type RuleSubject } from '../rule';

export const VERBS = new Set(['check', 'create', 'delete', 'info', 'renew', 'transfer', 'update']);

const MAY_NOT_BE_EMPTY = new Set(['add', 'rem', 'chg', 'extension']);

/** An optional element that is pointless, or invalid, without children. */
export function isWrapper({ local, parent }: XmlElement): boolean {
  return MAY_NOT_BE_EMPTY.has(local) || parent?.local === 'extension';
}

function withEmptiedWrappers(element: XmlElement): XmlElement {
  const { parent } = element;
  return parent?.children.length === 1 && isWrapper(parent) ? withEmptiedWrappers(parent) : element;
}

export function removalFixes(element: XmlElement, title = `Remove ${quote(element.name)}`): Fix[] {
  return [{ title, edits: [removal(element.source, withEmptiedWrappers(element))] }];
}

/** It holds nothing but the object's name and empty `add`, `rem` or `chg`. */
export function isEmptyUpdate(update: XmlElement): boolean {
  return update.children.every(({ local, children, unresolved }) => {
    return local === 'name' || local === 'id' || (children.length === 0 && !unresolved);
  });
}

export function changedStatuses(command: RuleSubject): XmlElement[] {
  const update = payloadOf(command, 'domain:update', 'contact:update', 'host:update');
  return update ? [...update.all('add', 'status'), ...update.all('rem', 'status')] : [];
}

/** The elements of this name anywhere in the command's secDNS extensions. */
export function secDnsElements({ extensions }: RuleSubject, local: string): XmlElement[] {
  return extensions.flatMap((extension) =>
    mappingOf(extension.namespace) === 'secDNS' ? extension.descendants(local) : [],
  );
}

/** Codes that other bodies use, with those of ISO 3166. */
export const MISTAKEN_COUNTRIES = new Map([
  ['UK', 'GB'],
  ['EL', 'GR'],
]);
