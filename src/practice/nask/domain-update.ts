import { changedStatuses, noteUpdate } from '../core/access';
import type { Answer } from '../core/answer';
import { extensionOf } from '../core/fields';
import { newAuthInfo, ownContactId, verifyMay } from './access';
import { changedContacts, changedDsRecords, changedNameServers } from './domain-lists';
import { domainIn } from './domains';
import { listRefusal, refusal } from './refusals';
import type { Domain, NaskRequest } from './state';

export function updateDomain(request: NaskRequest): Answer {
  const { state, command, payload } = request;
  const domain = domainIn(['REGISTERED', 'EXPIRED', 'TASTED'], request);
  verifyMay('Update', domain, request);
  const [add, rem] = [payload.child('add'), payload.child('rem')];
  const [registrant, authInfo] = [payload.child('chg', 'registrant'), payload.child('chg', 'authInfo')];
  const secDns = extensionOf(command, 'secDNS');
  const changes: Partial<Domain> = {
    nameServers: changedNameServers(domain.nameServers, add, rem, request),
    contacts: changedContacts(domain.contacts, add, rem, request),
    statuses: changedStatuses(domain, payload, (status, fault) =>
      fault === 'present' ? refusal('statusRepeated', status) : listRefusal(status, fault),
    ),
    registrant: registrant ? ownContactId(registrant, request) : domain.registrant,
    authInfo: authInfo ? newAuthInfo('domain', authInfo, state, domain) : domain.authInfo,
    dsRecords: changedDsRecords(domain.dsRecords, secDns?.child('add'), secDns?.child('rem')),
  };
  noteUpdate(Object.assign(domain, changes), request);
  return {};
}
