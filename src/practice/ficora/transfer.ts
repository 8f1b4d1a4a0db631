import { ietfNamespace } from '../../dialects/ietf/namespaces';
import { tag } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { required, textOf } from '../core/fields';
import { verifyGranted, verifyUnlocked } from './access';
import { announce } from './balance-and-poll';
import { addContact } from './contacts';
import { delegate, planDelegation } from './delegation';
import { dateTag } from './formats';
import { hostsUnder } from './hosts';
import { validValue } from './issued-keys';
import type { Domain, FicoraRequest } from './state';

/** It succeeds or fails at once, costs nothing and leaves the expiry date. */
export function transferDomain(request: FicoraRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const domain = state.domains.named(required(payload, 'name'));
  const former = domain.sponsor;
  verifyTransferable(request, domain);
  const ns = payload.child('ns');
  if (ns?.children.length) {
    const delegation = planDelegation(request, { ...domain, sponsor: registrar.id }, [], { add: ns });
    delegate(request, domain, delegation);
    domain.dsRecords = [];
  }
  handOver(request, domain);
  for (const id of [former, registrar.id]) announce(registry, id, 'Domain transferred', domain.id);
  const details = [
    tag('obj:name', domain.id),
    tag('obj:trStatus', 'Transferred'),
    tag('obj:reID', registrar.id),
    dateTag('obj:reDate', domain.transferred),
    tag('obj:acID', former),
  ];
  // Unlike a poll message's, this namespace has no version.
  return { data: tag('obj:trnData', details).with({ 'xmlns:obj': ietfNamespace('obj') }) };
}

function verifyTransferable({ registry, registrar, payload }: FicoraRequest, domain: Domain): void {
  if (domain.sponsor === registrar.id) throw new Refusal(2106, { text: 'The domain is already yours.' });
  verifyGranted(domain);
  verifyUnlocked(domain);
  const key = validValue(registry, domain.transferKey);
  if (key === undefined || key !== textOf(payload, 'authInfo', 'pw')) {
    throw new Refusal(2202, { text: 'The transfer key is wrong, used or expired.' });
  }
}

/** Contacts stay with their registrar, so the new one gets a copy of the holder. */
function handOver({ registry, state, registrar }: FicoraRequest, domain: Domain): void {
  const holder = state.contacts.find(domain.registrant);
  if (holder) domain.registrant = addContact(registry, registrar.id, holder).id;
  domain.sponsor = registrar.id;
  domain.transferred = registry.clock.now();
  domain.technicalContacts = [];
  domain.transferKey = domain.holderKey = domain.autoRenewal = domain.scheduledDeletion = undefined;
  for (const host of hostsUnder(state, domain)) host.sponsor = registrar.id;
}
