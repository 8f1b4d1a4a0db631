import type { Extension } from '../../../../epp/extension';
import { entryOf, type Account } from '../../../../epp/replies/reader';
import { joined, onDay, told } from '../../../../epp/replies/words';
import type { XmlElement } from '../../../../xml/element';
import { ietfNamespace } from '../../namespaces';

const EVENTS: Readonly<Record<string, string>> = {
  create: 'created',
  delete: 'deleted',
  renew: 'renewed',
  update: 'updated',
  autoRenew: 'renewed automatically',
  autoDelete: 'deleted automatically',
  autoPurge: 'purged automatically',
};

function readChange(data: XmlElement): Account {
  const [operation, step] = [told(data, 'operation'), data.child('operation')?.attributeValue('op')];
  // A transfer or a restore may only have been asked for, or refused, so its step is told as it is.
  const event = step
    ? joined(' ', operation !== 'custom' && operation, step)
    : (entryOf(EVENTS, operation) ?? operation);
  const dispute = data.child('caseId');
  const cause = joined(
    ', ',
    data.child('reason')?.value,
    dispute &&
      joined(
        ' ',
        dispute.attributeValue('name') ?? dispute.attributeValue('type')?.toUpperCase(),
        'case',
        dispute.value,
      ),
  );
  return {
    summary: joined(
      ' ',
      data.attributeValue('state') === 'before' && 'shown as it was before:',
      `${event} by ${told(data, 'who')}${onDay(data.child('date'))}`,
      cause && `(${cause})`,
    ),
    title: 'Change',
  };
}

/** RFC 8590. */
export const changePoll: Extension = {
  id: 'change-poll',
  prefix: 'changePoll',
  namespace: ietfNamespace('changePoll-1.0'),
  readers: { 'changePoll:changeData': readChange },
};
