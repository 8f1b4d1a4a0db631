import { optionalTag, tag, type Content } from '../../xml/markup';
import type { Answer } from '../core/answer';
import { addDays, addMonths } from '../core/clock';
import { payloadTag } from '../core/envelope';
import { required } from '../core/fields';
import { utcTime } from '../core/history';
import { presentsAuthInfo, refusalOf, verifyOwn, verifyStatusAllows } from './access';
import { charge, endGraces, extend, isTooFarAhead, monthsIn, monthsUnder, verifyNotTooFarAhead } from './billing';
import { idTag } from './formats';
import { DAYS, priceOf } from './policy';
import { subordinatesOf } from './state';
import type { Domain, Grace, IetfRegistry, IetfRequest, Transfer, Transferable, TransferOutcome } from './state';

type Party = 'gaining' | 'losing';

const NOTICES: Readonly<Record<Transfer['status'], readonly [news: string, ...told: Party[]]>> = {
  pending: ['requested', 'losing'],
  clientApproved: ['approved', 'gaining'],
  clientRejected: ['rejected', 'gaining'],
  clientCancelled: ['cancelled', 'losing'],
  serverApproved: ['approved by the registry', 'gaining', 'losing'],
  serverCancelled: ['cancelled by the registry', 'gaining', 'losing'],
};

export function transferDomain(request: IetfRequest): Answer {
  return transferObject(request.state.domains.named(required(request.payload, 'name')), request);
}

export function transferContact(request: IetfRequest): Answer {
  return transferObject(request.state.contacts.named(required(request.payload, 'id')), request);
}

function transferObject(object: Transferable, request: IetfRequest): Answer {
  const op = request.command.verb.attributeValue('op');
  if (op === 'request') requestTransfer(object, request);
  else if (op === 'query') verifyMayQuery(object, request);
  else if (op === 'cancel') cancelTransfer(object, request);
  else decideTransfer(object, op === 'approve' ? 'clientApproved' : 'clientRejected', request);
  return { code: op === 'request' ? 1001 : 1000, data: transferTag(object, request.registry) };
}

function requestTransfer(object: Transferable, request: IetfRequest): void {
  const { registry, registrar } = request;
  if (object.sponsor === registrar.id) throw refusalOf(2106, `You sponsor this ${object.kind} already.`, request);
  if (!presentsAuthInfo(object, request)) throw refusalOf(2003, 'A transfer request needs the authInfo.', request);
  if (object.transfer?.status === 'pending') throw refusalOf(2300, 'A transfer is pending already.', request);
  verifyStatusAllows(object, 'Transfer', request);
  const months = object.kind === 'domain' ? monthsToAdd(object, request) : 0;
  charge(priceOf(object.id, months), request);
  openTransfer(object, registrar.id, months, registry);
  notifyParties(object, registry);
}

/** Without a period a year is added, if there is room for one. */
function monthsToAdd(domain: Domain, request: IetfRequest): number {
  const months = monthsIn(request);
  const expires = expiryAfterTransfer(domain, months);
  if (request.payload.child('period')) verifyNotTooFarAhead(expires, request);
  return isTooFarAhead(expires, request.registry) ? 0 : months;
}

/** A transfer undoes an automatic renewal that is still in its grace period. */
function undoneGraces({ graces }: Domain): Grace[] {
  return graces.filter(({ status }) => status === 'autoRenewPeriod');
}

function expiryAfterTransfer(domain: Domain, months: number): Date {
  return addMonths(domain.expires, months - monthsUnder(undoneGraces(domain)));
}

export function openTransfer(object: Transferable, gaining: string, months: number, { clock }: IetfRegistry): void {
  const requested = clock.now();
  const acted = addDays(requested, DAYS.pendingTransfer);
  const expires = object.kind === 'domain' ? expiryAfterTransfer(object, months) : undefined;
  object.transfer = { status: 'pending', gaining, losing: object.sponsor, requested, acted, months, expires };
}

function verifyMayQuery(object: Transferable, request: IetfRequest): void {
  const { transfer } = object;
  const isParty = [object.sponsor, transfer?.gaining, transfer?.losing].includes(request.registrar.id);
  if (!isParty && !presentsAuthInfo(object, request)) verifyOwn(object, request);
  if (!transfer) throw refusalOf(2301, 'No transfer has been requested.', request);
}

function cancelTransfer(object: Transferable, request: IetfRequest): void {
  if (pendingTransferOf(object, request).gaining !== request.registrar.id) {
    throw refusalOf(2201, 'Only the registrar that asked can cancel. The sponsor rejects.', request);
  }
  settleTransfer(object, 'clientCancelled', request.registry);
}

function decideTransfer(object: Transferable, outcome: TransferOutcome, request: IetfRequest): void {
  verifyOwn(object, request);
  pendingTransferOf(object, request);
  settleTransfer(object, outcome, request.registry);
}

function pendingTransferOf({ transfer }: Transferable, request: IetfRequest): Transfer {
  if (transfer?.status === 'pending') return transfer;
  throw refusalOf(2301, 'No transfer is pending.', request);
}

/** Ends the object's pending transfer, if it has one. */
export function settleTransfer(
  object: Transferable,
  status: TransferOutcome,
  registry: IetfRegistry,
  acted = registry.clock.now(),
): void {
  if (object.transfer?.status !== 'pending') return;
  const transfer = { ...object.transfer, status, acted };
  const isApproved = status.endsWith('Approved');
  if (isApproved) handOver(object, transfer, registry);
  else registry.registrar(transfer.gaining).credit += priceOf(object.id, transfer.months);
  object.transfer = { ...transfer, expires: isApproved && object.kind === 'domain' ? object.expires : undefined };
  notifyParties(object, registry);
}

function handOver(object: Transferable, { gaining, months, acted }: Transfer, registry: IetfRegistry): void {
  if (object.kind === 'domain') {
    endGraces(object, undoneGraces(object), registry);
    extend(object, months, 'transferPeriod', acted);
  }
  for (const moved of [object, ...(object.kind === 'domain' ? subordinatesOf(object, registry.state) : [])]) {
    moved.sponsor = gaining;
    moved.transferred = acted;
  }
}

export function notifyParties(object: Transferable, registry: IetfRegistry): void {
  const { transfer } = object;
  if (!transfer) return;
  const [news, ...told] = NOTICES[transfer.status];
  const message = { text: `The transfer of ${object.id} was ${news}.`, data: transferTag(object, registry) };
  for (const party of told) registry.notify(transfer[party], message);
}

function transferTag(object: Transferable, { dialect }: IetfRegistry): Content {
  const { kind, transfer } = object;
  if (!transfer) return undefined;
  return payloadTag(
    dialect,
    `${kind}:trnData`,
    idTag(object),
    tag(`${kind}:trStatus`, transfer.status),
    tag(`${kind}:reID`, transfer.gaining),
    tag(`${kind}:reDate`, utcTime(transfer.requested)),
    tag(`${kind}:acID`, transfer.status === 'clientCancelled' ? transfer.gaining : transfer.losing),
    tag(`${kind}:acDate`, utcTime(transfer.acted)),
    optionalTag(`${kind}:exDate`, transfer.expires && utcTime(transfer.expires)),
  );
}
