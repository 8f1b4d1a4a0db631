import { updateOperations, type OperationKind } from '../../dialects/ficora/operations';
import type { XmlElement } from '../../xml/element';
import { noteUpdate } from '../core/access';
import type { Answer } from '../core/answer';
import { textOf } from '../core/fields';
import { ownDomain, verifyGranted, verifyUnlocked } from './access';
import { changeDsRecords, changeNameServers } from './delegation';
import { changeContacts, orderHolderKey } from './domain-contacts';
import { keyForAMonth } from './issued-keys';
import { changeLock } from './registry-lock';
import type { Domain, FicoraRequest } from './state';

type Operation = (request: FicoraRequest, domain: Domain, part: XmlElement) => void;

const OPERATIONS: Readonly<Record<OperationKind, Operation>> = {
  lock: changeLock,
  transferKey: changeTransferKey,
  holderKey: orderHolderKey,
  contacts: changeContacts,
  nameServers: changeNameServers,
  dsRecords: changeDsRecords,
};

/** Only the operation of highest priority is carried out. The rest is dropped without a word. */
export function updateDomain(request: FicoraRequest): Answer {
  const domain = ownDomain(request);
  const [operation] = updateOperations(request.command);
  verifyGranted(domain);
  if (operation?.kind !== 'lock' && operation?.kind !== 'contacts') verifyUnlocked(domain);
  if (operation) OPERATIONS[operation.kind](request, domain, operation.parts[0]);
  else if (request.payload.child('rem', 'authInfo', 'pwregistranttransfer')) domain.holderKey = undefined;
  else return {};
  noteUpdate(domain, request);
  return {};
}

/** The value of a key that is withdrawn is not looked at. */
function changeTransferKey({ registry, payload }: FicoraRequest, domain: Domain): void {
  const key = textOf(payload, 'chg', 'authInfo', 'pw');
  domain.transferKey = key === undefined ? undefined : keyForAMonth(registry, key);
}
