import { optionalTag, tag } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { dsDataTags } from '../core/delegation';
import { payloadTag } from '../core/envelope';
import { required } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { statusesOf } from '../core/objects';
import { authInfoTag, verifyAuthInfo, verifyMay } from './access';
import { statusTags } from './answers';
import { generationOf } from './generations';
import { hostsUnder } from './hosts';
import { enterState } from './life-cycle';
import { refusal, stateRefusal } from './refusals';
import { isPendingTransfer, roidOf, type Domain, type DomainState, type NaskRequest } from './state';

/** The domain that the command names, if it is in one of these states. */
export function domainIn(states: readonly DomainState[], { state, payload }: NaskRequest): Domain {
  const name = required(payload, 'name');
  const domain = state.domains.named(name);
  if (!states.includes(domain.state)) throw stateRefusal(domain, name);
  return domain;
}

export function showDomain(request: NaskRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const { dialect } = registry;
  const domain = domainIn(['REGISTERED', 'EXPIRED', 'BLOCKED', 'TASTED'], request);
  const authInfo = payload.child('authInfo');
  const opener = authInfo && verifyAuthInfo('domain', domain, authInfo, state);
  const heading = [tag('domain:name', domain.id), tag('domain:roid', roidOf(domain))];
  if (!opener && domain.sponsor !== registrar.id) {
    if (!generationOf(dialect).showsDomainsInBrief) throw refusal('notPermitted');
    return { data: payloadTag(dialect, 'domain:infData', heading, tag('domain:clID', domain.sponsor)) };
  }
  const hosts = required(payload, 'name').attributeValue('hosts') ?? 'all';
  const derived = { inactive: domain.nameServers.length === 0, pendingTransfer: isPendingTransfer(domain) };
  const details = [
    statusTags('domain', statusesOf(domain, derived)),
    optionalTag('domain:registrant', domain.registrant),
    domain.contacts.map(({ type, id }) => tag('domain:contact', id).with({ type })),
    ['all', 'del'].includes(hosts) && domain.nameServers.map((server) => tag('domain:ns', server)),
    ['all', 'sub'].includes(hosts) && hostsUnder(domain, state).map(({ id }) => tag('domain:host', id)),
    historyTags('domain', domain, utcTime, utcTime(domain.expires)),
    authInfoTag('domain', domain, request, opener),
  ];
  return {
    data: payloadTag(dialect, 'domain:infData', heading, details),
    extension: domain.dsRecords.length > 0 && payloadTag(dialect, 'secDNS:infData', dsDataTags(domain.dsRecords)),
  };
}

export function deleteDomain(request: NaskRequest): Answer {
  const domain = domainIn(['REGISTERED', 'EXPIRED', 'TASTED'], request);
  verifyMay('Delete', domain, request);
  if (hostsUnder(domain, request.state).length > 0) throw refusal('subordinateHosts');
  enterState(domain, domain.state === 'TASTED' ? 'TASTED_BLOCKED' : 'DELETE_BLOCKED', request.registry.clock.now());
  return {};
}
