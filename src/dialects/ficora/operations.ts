import { mappingOf, type Command } from '../../epp/envelope';
import type { XmlElement } from '../../xml/element';

export type OperationKind = 'lock' | 'transferKey' | 'holderKey' | 'contacts' | 'nameServers' | 'dsRecords';

export interface UpdateOperation {
  readonly kind: OperationKind;
  /** As it stands in a sentence. */
  readonly label: string;
  /** The elements that ask for it. */
  readonly parts: readonly [XmlElement, ...XmlElement[]];
}

/** What a `domain:update` asks for, by priority: the registry carries out only the first. Empty containers do not count. */
export function updateOperations({ payload, object, extensions }: Command): UpdateOperation[] {
  if (object !== 'domain' || payload?.local !== 'update') return [];
  const holderKeys = payload.all('chg', 'authInfo', 'pwregistranttransfer');
  const registrants = payload.all('chg', 'registrant');
  const presentedKeys = registrants.length > 0 ? holderKeys.filter((key) => !isOrder(key)) : [];
  const newKeys = payload.all('chg', 'authInfo', 'pw').filter((key) => key.unresolved || key.value !== '');
  const contacts = ['add', 'rem', 'chg'].flatMap((part) => payload.all(part, 'contact'));
  const nameServers = ['add', 'rem'].flatMap((part) => payload.all(part, 'ns')).filter((ns) => ns.children.length > 0);
  return [
    ...operation('lock', 'the registry lock', payload.all('chg', 'registrylock')),
    ...operation('transferKey', 'the transfer key', [...newKeys, ...payload.all('rem', 'authInfo', 'pw')]),
    ...operation('holderKey', 'the order of a holder transfer key', holderKeys.filter(isOrder)),
    ...operation('contacts', 'the contacts', [...registrants, ...contacts, ...presentedKeys]),
    ...operation('nameServers', 'the name servers', nameServers),
    ...operation('dsRecords', 'the DS records', extensions.filter(changesDsRecords)),
  ];
}

function operation(kind: OperationKind, label: string, [first, ...rest]: XmlElement[]): UpdateOperation[] {
  return first ? [{ kind, label, parts: [first, ...rest] }] : [];
}

function isOrder(holderKey: XmlElement): boolean {
  return !holderKey.unresolved && holderKey.value === 'new';
}

function changesDsRecords(extension: XmlElement): boolean {
  if (extension.local !== 'update' || mappingOf(extension.namespace) !== 'secDNS') return false;
  return extension.descendants('dsData').length > 0 || /^(?:1|true)$/.test(extension.child('rem', 'all')?.value ?? '');
}
