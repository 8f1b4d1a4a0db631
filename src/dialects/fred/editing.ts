import { holdsBetween, isNeeded, type Draft, type Editing, type ListChange } from '../../epp/editing/draft';
import { elementsAt } from '../../epp/editing/object-info';
import { valuesOf, type Property } from '../../epp/editing/property';
import { changedKey } from '../../epp/editing/transfer-key';
import { tag, type Content } from '../../xml/markup';
import { addressTag, changedHolder, disclosureTag, phoneAndMailTags, postalInfoTag } from '../ietf/editing/parts';
import { isWithheld } from './replies';

function handle(label: string, local: string): Property {
  return { label, paths: [local], isCaseBlind: true };
}

const KEYSET = handle('keyset', 'keyset');
const VALIDATION = 'enumval:infData/valExDate';

function keyTag(draft: Draft): Content {
  const key = changedKey(draft, { path: 'authInfo', isHidden: true });
  return key !== undefined && tag(`${draft.kind}:authInfo`, key);
}

function techsIn(draft: Draft): ListChange {
  return draft.list(handle('technical contact', 'tech'), holdsBetween(1, 10, 'technical contact'));
}

function domain(draft: Draft): void {
  const admins = draft.list(handle('administrative contact', 'admin'));
  const [nsset, keyset] = [draft.value(handle('nsset', 'nsset')), draft.value(KEYSET)];
  // With a new nsset, FRED unlinks a keyset that the update does not name.
  const [kept] = nsset?.after && !keyset ? valuesOf(draft.current, KEYSET) : [];
  if (kept)
    draft.note(nsset?.after, `The keyset ${kept.value} is named again, or FRED would unlink it and turn DNSSEC off.`);
  const keysetTag = draft.changed(keyset) ?? (nsset?.after && tag('domain:keyset', kept?.value));
  const holder = changedHolder(draft, handle('holder', 'registrant'));
  if (holder && draft.hasStatus('serverRegistrantChangeProhibited'))
    draft.refuse(holder.after, 'The domain has `serverRegistrantChangeProhibited`, which only the registry can lift.');
  draft.update('Update the domain.', {
    add: draft.copies(admins.added),
    rem: draft.copies(admins.removed),
    chg: [draft.changed(nsset), keysetTag, draft.changed(holder), keyTag(draft)],
    extension: validationTag(draft),
  });
}

/** FRED wants the date in every change of a validation. */
function validationTag(draft: Draft): Content {
  const date = draft.value(
    { label: 'end of the validation', paths: [VALIDATION] },
    isNeeded('An ENUM domain has a validation'),
  );
  const publish = draft.value(
    { label: 'listing in the ENUM directory', paths: ['enumval:infData/publish'] },
    isNeeded('It is true or false'),
  );
  const parts = [draft.copies(elementsAt(draft.wanted, VALIDATION), 'enumval'), draft.changed(publish, 'enumval')];
  return (date ?? publish) && draft.extension('enumval', tag('enumval:chg', parts));
}

function contact(draft: Draft): void {
  const optional = (label: string, local: string): Content => draft.changed(draft.value({ label, paths: [local] }));
  const chg = [
    postalInfoTag(draft),
    phoneAndMailTags(draft),
    keyTag(draft),
    disclosureTag(draft),
    optional('VAT number', 'vat'),
    optional('identity document', 'ident'),
    optional('address for notices', 'notifyEmail'),
  ];
  const mailing = draft.value({ label: 'mailing address', paths: ['extra-addr:infData/mailing/addr'] });
  const addr = mailing?.after && addressTag(mailing.after, undefined, 'extra-addr');
  const extension =
    mailing &&
    draft.extension('extra-addr', tag(addr ? 'extra-addr:set' : 'extra-addr:rem', tag('extra-addr:mailing', addr)));
  draft.update('Update the contact.', { chg, extension });
}

/** A server whose addresses change is removed by name, and added again. */
function nsset(draft: Draft): void {
  const servers = draft.list({ label: 'name server', paths: ['ns'] }, holdsBetween(2, 10, 'name server'));
  const techs = techsIn(draft);
  const level = draft.value({ label: 'report level', paths: ['reportlevel'] }, isNeeded('An nsset has a report level'));
  draft.update('Update the nsset.', {
    add: draft.copies([...servers.added, ...techs.added]),
    rem: draft.copies([...servers.removed.flatMap((server) => server.all('name')), ...techs.removed]),
    chg: [keyTag(draft), draft.changed(level)],
  });
}

function keyset(draft: Draft): void {
  const keys = draft.list({ label: 'DNSKEY', paths: ['dnskey'] }, holdsBetween(1, 10, 'key'));
  const techs = techsIn(draft);
  draft.update('Update the keyset.', {
    add: draft.copies([...keys.added, ...techs.added]),
    rem: draft.copies([...keys.removed, ...techs.removed]),
    chg: keyTag(draft),
  });
}

export const editing: Editing = {
  isWithheld,
  editors: { domain, contact, nsset, keyset },
  advice: { status: 'At FRED only the registry sets statuses.' },
};
