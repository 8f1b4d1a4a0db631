import { restoreAlone, restoreParts } from '../../dialects/ietf/rules/restore';
import type { XmlElement } from '../../xml/element';
import { optionalTag, tag, type Content } from '../../xml/markup';
import { noteUpdate, verifyNotProhibited } from '../core/access';
import type { Answer } from '../core/answer';
import { addDays } from '../core/clock';
import { payloadTag } from '../core/envelope';
import { required, textOf } from '../core/fields';
import { utcTime } from '../core/history';
import { enforce } from '../core/violations';
import { refusalOf, verifyMay, verifyOwn } from './access';
import { charge, endGraces } from './billing';
import { idTag } from './formats';
import { DAYS, RESTORE_PRICE } from './policy';
import { isHostObject, serverTransactionId, subordinatesOf } from './state';
import type { Deletion, Domain, IetfRegistry, IetfRequest } from './state';

export function deleteDomain(request: IetfRequest): Answer {
  const { registry, state, command, payload } = request;
  const domain = state.domains.named(required(payload, 'name'));
  verifyMay('Delete', domain, request);
  const [host] = subordinatesOf(domain, state);
  if (host) throw refusalOf(2305, `The host ${host.id} lies under the domain. Delete or rename it first.`, request);
  const isNew = domain.graces.some(({ status }) => status === 'addPeriod');
  endGraces(domain, domain.graces, registry);
  if (isNew) {
    purge(domain, registry);
    return {};
  }
  const clientId = textOf(command.root, 'command', 'clTRID');
  const transaction = { clientId, serverId: serverTransactionId(registry.currentTransaction) };
  domain.deletion = { ...phaseFrom('redemptionPeriod', registry.clock.now()), transaction };
  noteUpdate(domain, request);
  return { code: 1001 };
}

export function phaseFrom(phase: Deletion['phase'], start: Date): Deletion {
  return { phase, until: addDays(start, DAYS[phase]) };
}

/** Its hosts go with it, also from the other domains that they serve. */
export function purge(domain: Domain, { state }: IetfRegistry): void {
  state.domains.remove(domain);
  for (const host of subordinatesOf(domain, state)) {
    state.hosts.remove(host);
    for (const user of state.domains.all()) {
      user.nameServers = user.nameServers.filter((server) => !isHostObject(server, host));
    }
  }
}

/** Tells the sponsor how the delete that answered 1001 ended. */
export function notifyOutcome(domain: Domain, isDeleted: boolean, registry: IetfRegistry): void {
  const text = `The domain ${domain.id} was ${isDeleted ? 'purged' : 'restored'}.`;
  registry.notify(domain.sponsor, { text, data: outcomeTag(domain, isDeleted, registry) });
}

function outcomeTag(domain: Domain, isDeleted: boolean, { dialect, clock }: IetfRegistry): Content {
  const transaction = domain.deletion?.transaction;
  if (!transaction) return undefined;
  return payloadTag(
    dialect,
    'domain:panData',
    idTag(domain).with({ paResult: Number(isDeleted) }),
    tag('domain:paTRID', optionalTag('clTRID', transaction.clientId), tag('svTRID', transaction.serverId)),
    tag('domain:paDate', utcTime(clock.now())),
  );
}

/** RFC 3915: a request, and then a report. */
export function restoreDomain(domain: Domain, restore: XmlElement, request: IetfRequest): Answer {
  const { registry, payload } = request;
  const isReport = restore.attributeValue('op') === 'report';
  enforce(restoreParts, 2003, request);
  enforce(restoreAlone, 2306, request);
  verifyOwn(domain, request);
  const phase = isReport ? 'pendingRestore' : 'redemptionPeriod';
  if (domain.deletion?.phase !== phase) throw refusalOf(2304, `The domain is not in ${phase}.`, request);
  // The registrar could not lift its own prohibition from a deleted domain.
  if (domain.statuses.has('serverUpdateProhibited')) verifyNotProhibited(domain, 'Update', payload);
  if (!isReport) charge(RESTORE_PRICE, request);
  noteUpdate(domain, request);
  if (isReport) {
    notifyOutcome(domain, false, registry);
    domain.deletion = undefined;
    return {};
  }
  domain.deletion = { ...domain.deletion, ...phaseFrom('pendingRestore', registry.clock.now()) };
  return { extension: payloadTag(registry.dialect, 'rgp:upData', tag('rgp:rgpStatus').with({ s: 'pendingRestore' })) };
}
