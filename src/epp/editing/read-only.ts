import { MASK } from '../../secrets/masking';
import { quote } from '../../text/phrases';
import type { XmlElement } from '../../xml/element';
import { mappingOf } from '../envelope';
import { dataAttributes } from '../replies/entries';
import { entryOf } from '../replies/reader';
import type { Draft } from './draft';
import { canonicalValue, type ObjectInfo } from './object-info';

/** These follow from other values, so replacing `ok` with a status of one's own is no fault. */
const DERIVED_STATUSES = ['ok', 'linked', 'inactive', 'outzone'];
/** These differ between any two answers with an update between them. */
const BOOKKEEPING = ['upID', 'upDate', 'autorenewDate'];
/** Leaving out one of these means removing it. Any other that is left out simply stays. */
const LISTED = ['status', 'host', 'tempcontact'];

/** The values of an object that no update can change. */
export function readOnlyIn({ data, extensions }: ObjectInfo, { claimed }: Draft): XmlElement[] {
  const walk = (element: XmlElement): XmlElement[] => {
    if (claimed.has(element)) return [];
    if (element.children[0]) return element.children.flatMap(walk);
    return element.value !== '' || element.attributeValue('s') ? [element] : [];
  };
  return [data, ...extensions].flatMap(walk);
}

export function isDerived(element: XmlElement): boolean {
  return element.local === 'status' && DERIVED_STATUSES.includes(element.attributeValue('s') ?? '');
}

/** Which command changes it, as a sentence. */
export function adviceOn(element: XmlElement, { kind, dialect }: Draft): string | undefined {
  const renew = `\`${kind}:renew\` moves it.`;
  const transfer = `\`${kind}:transfer\` changes it.`;
  const usual = {
    exDate: renew,
    clID: kind === 'host' ? undefined : transfer,
    pendingTransfer: transfer,
    pendingDelete: `\`${kind}:delete\` sets it, and a restore lifts it.`,
    rgpStatus: 'A restore, with `rgp:update`, ends a redemption.',
    host: '`host:create` and `host:delete` change these.',
    [kind === 'domain' || kind === 'host' || kind === 'future' ? 'name' : 'id']: `For another, use \`${kind}:create\`.`,
  };
  const table = { ...usual, ...dialect.editing.advice };
  return entryOf(table, element.attributeValue('s') ?? '') ?? entryOf(table, element.local);
}

/** With `areTwoAnswers`, the wanted object may be an earlier answer, so what every update moves is passed over. */
export function refuseReadOnlyEdits(draft: Draft, areTwoAnswers: boolean): void {
  const [before = [], after = []] = [draft.current, draft.wanted].map((info) => readOnlyIn(info, draft));
  const lacking = (elements: XmlElement[], others: XmlElement[]): XmlElement[] => {
    const known = new Set(others.map(factOf));
    return elements.filter((element) => !known.has(factOf(element)) && !element.value.includes(MASK));
  };
  const refuse = (element: XmlElement, at: XmlElement | undefined, opening: string, wayOut: string): void =>
    draft.refuse(at, [opening, adviceOn(element, draft), wayOut].filter(Boolean).join(' '));

  const written = lacking(after, before);
  for (const element of written) {
    const status = element.attributeValue('s');
    const isReplacement = !status && before.some((old) => placeOf(old) === placeOf(element));
    if (areTwoAnswers && BOOKKEEPING.includes(element.local)) continue;
    if (isDerived(element)) {
      if (status !== 'ok') draft.note(element, `${quote(status ?? '')} follows from other values, so it is not sent.`);
    } else if (isReplacement && !LISTED.includes(element.local))
      refuse(element, element, `No update can change ${quote(element.name)}.`, 'Put the old value back.');
    else refuse(element, element, `No update can set ${quote(status ?? element.name)}.`, 'Remove it.');
  }
  for (const element of lacking(before, after)) {
    if (
      !LISTED.includes(element.local) ||
      isDerived(element) ||
      written.some(({ local }) => local === element.local && local !== 'status')
    )
      continue;
    refuse(
      element,
      undefined,
      `No update can remove ${quote(element.attributeValue('s') ?? element.value)}.`,
      'Put it back.',
    );
  }
}

function placeOf({ local, namespace, parent }: XmlElement): string {
  return `${mappingOf(namespace)} ${parent?.local}/${local}`;
}

/** A status's text is only the registry's comment on it. */
function factOf(element: XmlElement): string {
  const attributes = dataAttributes(element).map(({ name, value }) => `${name}=${value}`);
  return JSON.stringify([
    placeOf(element),
    element.attributeValue('s') ?? [canonicalValue(element), attributes.sort()],
  ]);
}
