import { randomUUID } from 'node:crypto';
import type { ControlRequest } from '../../epp/practice-controls';
import { quote } from '../../text/phrases';
import { tag, type Markup } from '../../xml/markup';
import { ControlRefusal } from '../core/controls';
import { generationOf } from './generations';
import { adoptHosts } from './hosts';
import { tell } from './messages';
import type { Contact, Domain, NaskRegistry, Transferable } from './state';
import { endTransfer, KINDS } from './transfer-steps';

/** Where both a domain and the future on it are waiting, the domain goes first. */
export function confirm(registry: NaskRegistry, { name = '' }: ControlRequest['values']): string {
  for (const kind of KINDS) {
    const object = registry.state[`${kind}s`].find(name);
    if (object?.transfer?.status !== 'pending') continue;
    if (object.statuses.has('serverTransferProhibited')) {
      throw new ControlRefusal(`${quote(name)} has the status serverTransferProhibited. Lift that first.`);
    }
    endTransfer(kind, object, 'clientApproved', registry);
    object.sponsor = object.transfer.requester;
    object.transferred = registry.clock.now();
    const copy = generationOf(registry.dialect).transfersContacts ? undefined : copyRegistrant(object, registry);
    const domain = registry.state.domains.find(name);
    if (domain === object) handOver(domain, copy, registry);
    return `The ${kind} ${object.id} is now with ${object.sponsor}.`;
  }
  throw new ControlRefusal(`No transfer of ${quote(name)} is pending. Request one first.`);
}

function newKey(): string {
  return `Key-${randomUUID().slice(-12)}`;
}

function copyRegistrant(object: Transferable, registry: NaskRegistry): Contact | undefined {
  const { contacts } = registry.state;
  const original = contacts.find(object.registrant ?? '');
  if (!original) return undefined;
  let id: string;
  do id = `copy${registry.next('copy')}`;
  while (contacts.find(id));
  const { postalInfos, voice, fax, email, isIndividual, consentsToPublishing } = original;
  const data = { postalInfos, voice, fax, email, isIndividual, consentsToPublishing, lastUsed: registry.clock.now() };
  object.registrant = id;
  return contacts.add({ ...registry.newObject(id, object.sponsor, newKey()), ...data });
}

/** The old authInfo is known to the losing registrar, so the gaining one gets a new one. */
function handOver(domain: Domain, registrant: Contact | undefined, registry: NaskRegistry): void {
  domain.authInfo = newKey();
  adoptHosts(domain, registry);
  const keyOf = ({ authInfo }: Transferable): Markup => tag('extdom:authInfo', tag('extdom:pw', authInfo));
  const keys = [
    tag('extdom:domain', tag('extdom:name', domain.id), keyOf(domain)),
    registrant && tag('extdom:registrant', tag('extdom:id', registrant.id), keyOf(registrant)),
  ];
  tell(registry, domain.sponsor, 'A domain has a new authInfo', 'extdom:pollAuthInfo', keys);
}
