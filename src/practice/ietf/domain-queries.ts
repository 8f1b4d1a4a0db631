import { hostNameFault } from '../../epp/rules/host-name-syntax';
import { optionalTag, tag, type Content } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { nameServersTag } from '../core/delegation';
import { payloadTag } from '../core/envelope';
import { required } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { presentsAuthInfo } from './access';
import { dnssecTag } from './dnssec';
import { checkAnswer, idTag, statusTags } from './formats';
import { roidOf, subordinatesOf, type Domain, type IetfRequest } from './state';

export function checkDomains(request: IetfRequest): Answer {
  return checkAnswer('domain', request, (name) =>
    hostNameFault(name) ? 'Not a valid domain name' : request.state.domains.find(name) && 'In use',
  );
}

/** Another registrar sees the name, roid and sponsor alone, unless it gives the authInfo. */
export function showDomain(request: IetfRequest): Answer {
  const { registry, state, registrar, session, payload } = request;
  const { dialect } = registry;
  const domain = state.domains.named(required(payload, 'name'));
  const identity = [idTag(domain), tag('domain:roid', roidOf(domain))];
  if (domain.sponsor !== registrar.id && !presentsAuthInfo(domain, request)) {
    return { data: payloadTag(dialect, 'domain:infData', identity, tag('domain:clID', domain.sponsor)) };
  }
  const wants = (prefix: string): boolean =>
    session.login?.services.includes(dialect.namespaces[prefix] ?? '') ?? false;
  return {
    data: payloadTag(dialect, 'domain:infData', identity, detailTags(domain, request)),
    extension: [wants('secDNS') && dnssecTag(domain.dnssec, request), wants('rgp') && graceTag(domain, request)],
  };
}

function detailTags(domain: Domain, { state, payload }: IetfRequest): Content {
  const hosts = payload.child('name')?.attributeValue('hosts') ?? 'all';
  return [
    statusTags(domain, state),
    optionalTag('domain:registrant', domain.registrant),
    domain.contacts.map(({ type, id }) => tag('domain:contact', id).with({ type })),
    ['all', 'del'].includes(hosts) && nameServersTag(domain.nameServers),
    ['all', 'sub'].includes(hosts) && subordinatesOf(domain, state).map(({ id }) => tag('domain:host', id)),
    historyTags('domain', domain, utcTime, utcTime(domain.expires)),
    domain.authInfo !== undefined && tag('domain:authInfo', tag('domain:pw', domain.authInfo)),
  ];
}

function graceTag({ deletion, graces }: Domain, { registry }: IetfRequest): Content {
  const statuses = deletion ? [deletion.phase] : [...new Set(graces.map(({ status }) => status))];
  const tags = statuses.map((s) => tag('rgp:rgpStatus').with({ s }));
  return tags.length > 0 && payloadTag(registry.dialect, 'rgp:infData', tags);
}
