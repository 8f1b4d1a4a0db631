import type { XmlElement } from '../../xml/element';
import { Refusal, type Reason } from './answer';
import type { Request } from './model';
import type { RegistryObject } from './objects';

export type Operation = 'Delete' | 'Renew' | 'Transfer' | 'Update';

export function verifySponsor<State>(object: RegistryObject, { registrar }: Request<State>, reason?: Reason): void {
  if (object.sponsor !== registrar.id) throw new Refusal(2201, reason);
}

/** An update that removes `clientUpdateProhibited` gets past it, as RFC 5731 says. */
export function verifyNotProhibited(object: RegistryObject, operation: Operation, payload: XmlElement): void {
  const lifted = payload.all('rem', 'status').map((status) => status.attributeValue('s'));
  const [client, server] = [`client${operation}Prohibited`, `server${operation}Prohibited`];
  const blocking = [server, ...(lifted.includes(client) ? [] : [client])].find((status) => object.statuses.has(status));
  if (blocking)
    throw new Refusal(2304, { text: `The object has the status ${blocking}.`, element: payload.children[0] });
}

export function noteUpdate<State>(object: RegistryObject, { registrar, registry }: Request<State>): void {
  object.updater = registrar.id;
  object.updated = registry.clock.now();
}

export interface ListChange<T> {
  readonly add: readonly XmlElement[];
  readonly rem: readonly XmlElement[];
  read(element: XmlElement): T;
  keyOf(item: T): string;
  /** What adding something that is there, or removing something that is not, answers. Without it, that is let pass. */
  refusal?(element: XmlElement, fault: 'present' | 'absent'): Refusal | undefined;
}

/** A new list, with removals made before additions. Assign it only once every part of the update has passed. */
export function changedList<T>(current: Iterable<T>, { add, rem, read, keyOf, refusal }: ListChange<T>): T[] {
  const items = new Map([...current].map((item) => [keyOf(item), item]));
  const refuse = (element: XmlElement, fault: 'present' | 'absent'): void => {
    const refused = refusal?.(element, fault);
    if (refused) throw refused;
  };
  for (const element of rem) if (!items.delete(keyOf(read(element)))) refuse(element, 'absent');
  for (const element of add) {
    const item = read(element);
    if (items.has(keyOf(item))) refuse(element, 'present');
    items.set(keyOf(item), item);
  }
  return [...items.values()];
}

export function changedStatuses(
  object: RegistryObject,
  update: XmlElement,
  refusal?: ListChange<string>['refusal'],
): Set<string> {
  const [add, rem] = [update.all('add', 'status'), update.all('rem', 'status')];
  return new Set(
    changedList(object.statuses, {
      add,
      rem,
      read: (status) => status.attributeValue('s') ?? '',
      keyOf: String,
      refusal,
    }),
  );
}
