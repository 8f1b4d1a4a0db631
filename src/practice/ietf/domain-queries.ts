import { hostNameFault } from '../../epp/rules/host-name-syntax';
import { optionalTag, tag, type Content } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { nameServersTag } from '../core/delegation';
import { payloadTag } from '../core/envelope';
import { required } from '../core/fields';
import { historyTags, utcTime } from '../core/history';
import { presentsAuthInfo } from './access';
import { dnssecTag } from './dnssec';
import { quotesTag } from './fees';
import { checkAnswer, idTag, statusTags } from './formats';
import { isPremium } from './policy';
import { isListedAtLogin } from './services';
import { roidOf, subordinatesOf, type Domain, type IetfRegistry, type IetfRequest, type IetfState } from './state';

export function checkDomains(request: IetfRequest): Answer {
  const extension = quotesTag(request);
  const answer = checkAnswer('domain', request, (name) => {
    if (hostNameFault(name)) return 'Not a valid domain name';
    if (request.state.domains.find(name)) return 'In use';
    // RFC 8748: a name that cannot be had without a stated fee is not available to a client that ignores fees.
    return isPremium(name) && !extension ? 'Premium: ask for its price' : undefined;
  });
  return { ...answer, extension };
}

/** Another registrar sees the name, roid and sponsor alone, unless it gives the authInfo. */
export function showDomain(request: IetfRequest): Answer {
  const { registry, state, registrar, payload } = request;
  const { dialect } = registry;
  const domain = state.domains.named(required(payload, 'name'));
  const identity = [idTag(domain), tag('domain:roid', roidOf(domain))];
  if (domain.sponsor !== registrar.id && !presentsAuthInfo(domain, request)) {
    return { data: payloadTag(dialect, 'domain:infData', identity, tag('domain:clID', domain.sponsor)) };
  }
  const keyTag = domain.authInfo !== undefined && tag('domain:authInfo', tag('domain:pw', domain.authInfo));
  const wants = (prefix: string): boolean => isListedAtLogin(prefix, request);
  return {
    data: payloadTag(
      dialect,
      'domain:infData',
      identity,
      detailTags(domain, state, payload.child('name')?.attributeValue('hosts')),
      keyTag,
    ),
    extension: [wants('secDNS') && dnssecTag(domain.dnssec, request), wants('rgp') && graceTag(domain, request)],
  };
}

/** As a poll message shows it: without its key. */
export function domainTag(domain: Domain, { dialect, state }: IetfRegistry): Content {
  return payloadTag(
    dialect,
    'domain:infData',
    idTag(domain),
    tag('domain:roid', roidOf(domain)),
    detailTags(domain, state),
  );
}

function detailTags(domain: Domain, state: IetfState, hosts = 'all'): Content {
  return [
    statusTags(domain, state),
    optionalTag('domain:registrant', domain.registrant),
    domain.contacts.map(({ type, id }) => tag('domain:contact', id).with({ type })),
    ['all', 'del'].includes(hosts) && nameServersTag(domain.nameServers),
    ['all', 'sub'].includes(hosts) && subordinatesOf(domain, state).map(({ id }) => tag('domain:host', id)),
    historyTags('domain', domain, utcTime, utcTime(domain.expires)),
  ];
}

function graceTag({ deletion, graces }: Domain, { registry }: IetfRequest): Content {
  const statuses = deletion ? [deletion.phase] : [...new Set(graces.map(({ status }) => status))];
  const tags = statuses.map((s) => tag('rgp:rgpStatus').with({ s }));
  return tags.length > 0 && payloadTag(registry.dialect, 'rgp:infData', tags);
}
