import { optionalTag, tag, type Content } from '../../xml/markup';
import { Refusal, type Answer } from '../core/answer';
import { nameServersTag } from '../core/delegation';
import { required } from '../core/fields';
import { dsRecordTag } from './delegation';
import { dateTag, localTime, NO_DATE } from './formats';
import { validValue } from './issued-keys';
import { autoRenewalDate } from './life-cycle';
import type { Domain, FicoraRequest } from './state';

/** Access goes by sponsorship alone. Even a refusal carries a skeleton of the data. */
export function showDomain(request: FicoraRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const name = required(payload, 'name');
  const domain = state.domains.find(name.value);
  if (!domain) throw new Refusal(2303, undefined, { data: skeletonTag(), extension: extensionTags(request) });
  if (domain.sponsor !== registrar.id) return { data: skeletonTag(domain), extension: extensionTags(request) };
  const showsServers = ['all', 'del'].includes(name.attributeValue('hosts') ?? 'all');
  const details = [
    tag('domain:name', domain.id),
    tag('domain:registrylock', domain.lock ? 1 : 0),
    tag('domain:autorenew', domain.autoRenewal ? 1 : 0),
    dateTag('domain:autorenewDate', autoRenewalDate(domain)),
    tag('domain:status').with({ s: domain.grace ? 'Terminated' : 'Granted' }),
    tag('domain:registrant', domain.registrant),
    ['admin', 'billing'].map((type) => tag('domain:contact').with({ type })),
    domain.technicalContacts.map((id) => tag('domain:contact', id).with({ type: 'tech' })),
    showsServers && nameServersTag(domain.nameServers.map((server) => ({ name: server }))),
    tag('domain:clID', domain.sponsor),
    tag('domain:crID', domain.creator),
    dateTag('domain:crDate', domain.created),
    dateTag('domain:upDate', domain.updated),
    dateTag('domain:exDate', domain.expires),
    dateTag('domain:trDate', domain.transferred),
    tag('domain:authInfo', optionalTag('domain:pw', validValue(registry, domain.transferKey))),
  ];
  return { data: tag('domain:infData', details), extension: extensionTags(request, domain) };
}

function skeletonTag(domain?: Domain): Content {
  return tag(
    'domain:infData',
    optionalTag('domain:name', domain?.id),
    tag('domain:registrylock', 0),
    tag('domain:autorenew', 0),
    tag('domain:autorenewDate', NO_DATE),
    tag('domain:status'),
    optionalTag('domain:clID', domain?.sponsor),
    ['crDate', 'upDate', 'exDate', 'trDate'].map((date) => tag(`domain:${date}`, NO_DATE)),
    tag('domain:authInfo'),
  );
}

function extensionTags({ registry }: FicoraRequest, domain?: Domain): Content {
  const { secDNS, 'domain-ext': domainExt } = registry.dialect.namespaces;
  const deletion = domain?.scheduledDeletion ? localTime(domain.scheduledDeletion) : NO_DATE;
  return [
    tag('infData', domain?.dsRecords.map(dsRecordTag)).with({ xmlns: secDNS }),
    tag('deletiondate', tag('schedule', tag('delDate', deletion))).with({ xmlns: domainExt }),
  ];
}
