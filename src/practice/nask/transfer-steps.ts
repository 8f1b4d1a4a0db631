import { randomUUID } from 'node:crypto';
import type { Dialect } from '../../epp/dialect';
import { tag, type Markup } from '../../xml/markup';
import { addDays } from '../core/clock';
import { payloadTag } from '../core/envelope';
import { utcTime } from '../core/history';
import type { Kind } from './access';
import { keyTag } from './answers';
import type { Contact, NaskRegistry, Transfer, Transferable } from './state';
import { TRANSFER_DAYS } from './timings';

export const KINDS: readonly Kind[] = ['domain', 'future', 'contact'];

const OUTCOMES: Readonly<Record<Transfer['status'], string>> = {
  pending: 'was requested',
  clientApproved: 'was confirmed',
  clientCancelled: 'was cancelled',
  serverCancelled: 'lapsed',
};

export function transferTag(dialect: Dialect, kind: Kind, id: string, transfer: Transfer): Markup {
  const fields = {
    trStatus: transfer.status,
    reID: transfer.requester,
    reDate: utcTime(transfer.requested),
    acID: transfer.confirmer,
    acDate: utcTime(transfer.ends),
  };
  const details = Object.entries(fields).map(([name, value]) => tag(`${kind}:${name}`, value));
  return payloadTag(dialect, `${kind}:trnData`, keyTag(kind, id), details);
}

export function startTransfer(
  kind: Kind,
  object: Transferable,
  requester: string,
  confirmer: Contact,
  registry: NaskRegistry,
): Transfer {
  const requested = registry.clock.now();
  object.transfer = {
    status: 'pending',
    requester,
    requested,
    confirmer: confirmer.id,
    link: `https://registry.example/confirm/${randomUUID()}`,
    ends: addDays(requested, TRANSFER_DAYS[kind]),
  };
  askToConfirm(kind, object.id, object.transfer, confirmer, registry);
  return object.transfer;
}

export function askToConfirm(
  kind: Kind,
  id: string,
  transfer: Transfer,
  { email }: Contact,
  registry: NaskRegistry,
): void {
  const { requester, link, ends } = transfer;
  registry.post({
    channel: 'mail',
    to: email,
    about: id,
    subject: `Confirm the transfer of the ${kind} ${id}`,
    text: `${requester} asks to take over the ${kind} ${id}. To agree, open ${link} by ${utcTime(ends).slice(0, 10)}.`,
    key: link,
  });
}

export function tellOfTransfer(
  kind: Kind,
  id: string,
  transfer: Transfer,
  registrarId: string,
  registry: NaskRegistry,
): void {
  registry.notify(registrarId, {
    text: `The transfer of a ${kind} ${OUTCOMES[transfer.status]}`,
    data: transferTag(registry.dialect, kind, id, transfer),
  });
}

/** Does nothing unless one is pending. A requester who cancels is not told of it again. */
export function endTransfer(
  kind: Kind,
  { id, sponsor, transfer }: Transferable,
  status: Exclude<Transfer['status'], 'pending'>,
  registry: NaskRegistry,
): void {
  if (transfer?.status !== 'pending') return;
  transfer.status = status;
  transfer.ends = registry.clock.now();
  tellOfTransfer(kind, id, transfer, sponsor, registry);
  if (status !== 'clientCancelled') tellOfTransfer(kind, id, transfer, transfer.requester, registry);
}
