import { Refusal } from '../core/answer';
import { parentOf, type Host } from '../core/hosts';
import type { Contact, Domain, NaskState } from './state';

function verifyUnlocked(domain: Domain | undefined, role: string): void {
  if (domain?.measures?.has('lock'))
    throw new Refusal(2304, { text: `It is ${role} of ${domain.id}, which has a registry lock.` });
}

/** A lock on a domain also holds its registrant's data. */
export function verifyHoldsNoLockedDomain({ id }: Contact, { domains }: NaskState): void {
  for (const domain of domains.all().filter(({ registrant }) => registrant === id))
    verifyUnlocked(domain, 'the registrant');
}

/** It also holds the hosts under the domain that are in its delegation. */
export function verifyServesNoLockedParent({ id }: Host, { domains }: NaskState): void {
  const parent = parentOf(id, domains);
  if (parent?.nameServers.includes(id)) verifyUnlocked(parent, 'a name server');
}
