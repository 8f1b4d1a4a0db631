import { holdsBetween, type Draft, type Editing } from '../../../epp/editing/draft';
import { ADDRESSES } from '../../ietf/editing/parts';
import { isWithheld } from '../replies';
import { editContact } from './contact';
import { editDomain } from './domain';

const NEW_HOLDER = 'It says who the holder is: create a new contact, and change the domain’s holder.';

function host(draft: Draft): void {
  const { added, removed } = draft.list(
    ADDRESSES,
    (change) =>
      holdsBetween(0, 10, 'address record')(change) ||
      (!/\.fi$/i.test(draft.name) && 'Ficora keeps addresses only for a host under .fi.'),
  );
  draft.update('Update the host.', { add: draft.copies(added), rem: draft.copies(removed) });
}

export const editing: Editing = {
  isWithheld,
  editors: { domain: editDomain, contact: editContact, host },
  advice: {
    status: 'At Ficora only the registry sets statuses.',
    registrylock: 'An update with `domain:registrylock` sets it, with phone numbers, and lifts it, with a key.',
    delDate: '`domain:delete` with `domain-ext:delete` schedules a deletion, or cancels it.',
    role: 'For another role, use `contact:create`.',
    fax: 'Ficora does not store fax numbers.',
    ...Object.fromEntries(['firstname', 'lastname', 'birthDate', 'identity'].map((local) => [local, NEW_HOLDER])),
  },
};
