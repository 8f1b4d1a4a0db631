import { verifyNotProhibited } from '../core/access';
import { Refusal, type Answer } from '../core/answer';
import { required } from '../core/fields';
import { verifyAuthInfo, type Kind } from './access';
import { domainIn } from './domains';
import { existingFuture } from './futures';
import { refusal } from './refusals';
import type { Contact, NaskRequest, Transfer, Transferable } from './state';
import { askToConfirm, endTransfer, startTransfer, tellOfTransfer, transferTag } from './transfer-steps';

export function transferDomain(request: NaskRequest): Answer {
  return transfer('domain', domainIn(['REGISTERED', 'EXPIRED', 'BLOCKED'], request), request);
}

export function transferFuture(request: NaskRequest): Answer {
  return transfer('future', existingFuture(request), request);
}

export function transferContact(request: NaskRequest): Answer {
  return transfer('contact', request.state.contacts.named(required(request.payload, 'id')), request);
}

function transfer(kind: Kind, object: Transferable, request: NaskRequest): Answer {
  const { registry, state, command, payload } = request;
  const operation = command.verb.attributeValue('op');
  if (operation === 'approve' || operation === 'reject') {
    const text = 'The registrant decides on a transfer, by a link sent by e-mail.';
    throw new Refusal(2201, { ...refusal('notPermitted').answer.reason, text });
  }
  verifyAuthInfo(kind, object, required(payload, 'authInfo'), state);
  if (operation === 'request') requestTransfer(kind, object, request);
  if (operation === 'cancel') {
    ownPendingTransfer(object, request);
    endTransfer(kind, object, 'clientCancelled', registry);
  }
  if (!object.transfer) throw new Refusal(2301);
  return {
    code: operation === 'request' ? 1001 : 1000,
    data: transferTag(registry.dialect, kind, object.id, object.transfer),
  };
}

function requestTransfer(kind: Kind, object: Transferable, request: NaskRequest): void {
  const { registry, registrar, command, payload } = request;
  const confirmer = confirmerOf(object, request);
  if (command.extensions.some((extension) => extension.child('resendConfirmationRequest'))) {
    askToConfirm(kind, object.id, ownPendingTransfer(object, request), confirmer, registry);
    return;
  }
  if (object.sponsor === registrar.id) throw new Refusal(2106, { text: `The ${kind} is yours already.` });
  if (object.transfer?.status === 'pending') throw new Refusal(2300);
  verifyNotProhibited(object, 'Transfer', payload);
  const started = startTransfer(kind, object, registrar.id, confirmer, registry);
  tellOfTransfer(kind, object.id, started, object.sponsor, registry);
}

/** A contact confirms its own transfer. */
function confirmerOf({ id, registrant }: Transferable, { state }: NaskRequest): Contact {
  const contact = state.contacts.find(registrant ?? id);
  if (!contact) throw new Refusal(2106, { text: 'There is no registrant to confirm the transfer.' });
  return contact;
}

function ownPendingTransfer({ transfer }: Transferable, { registrar }: NaskRequest): Transfer {
  if (transfer?.status !== 'pending') throw new Refusal(2301);
  if (transfer.requester !== registrar.id) throw refusal('notPermitted');
  return transfer;
}
