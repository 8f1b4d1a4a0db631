import { describeDestination } from '../config/destination';
import { deedOf, type Deed } from '../epp/deeds';
import { effectOf } from '../epp/effects';
import { parseXml } from '../xml/parse';
import { wireLeavingOpen } from './open-variables';
import type { PlannedFrame } from './prepare';

/** What a frame would change. A value that is still to come stands in it as `{{name}}`. */
export interface Change {
  readonly label: string;
  readonly deed: Deed;
}

const changes = new WeakMap<PlannedFrame, Change | undefined>();

/** In any of its rounds. Undefined for a frame that can only be a query. */
export function changeOf(planned: PlannedFrame): Change | undefined {
  if (!planned.effect.isChange && planned.open.inThisRun.size === 0) return undefined;
  if (!changes.has(planned))
    changes.set(planned, changeIn(wireLeavingOpen(planned.frame, planned.open.inThisRun), planned));
  return changes.get(planned);
}

/** Reads a text for the wire afresh. */
export function changeIn(wire: string, { target, source }: PlannedFrame): Change | undefined {
  const tree = parseXml(wire);
  const { isChange, label } = effectOf(tree, target.dialect);
  if (!isChange) return undefined;
  const { concealer } = source.memory;
  const deed = deedOf(tree, target.dialect);
  return { label: concealer.words(label), deed: { ...deed, text: concealer.words(deed.text) } };
}

/** "domain:create a.pl: reserve", or for a query its label. */
export function describeEffect(planned: PlannedFrame): string {
  const change = changeOf(planned);
  return `${change?.label ?? planned.effect.label}${timesOf(planned)}: ${change?.deed.text ?? 'changes nothing'}`;
}

/** Names the command, the object, the registry and what it does there, for a confirmation. */
export function describeChange(planned: PlannedFrame): string {
  const { label = planned.effect.label, deed } = changeOf(planned) ?? {};
  const times = timesOf(planned);
  return `${label}${times}${times && ','} at ${describeDestination(planned.destination)}: ${deed?.text}`;
}

function timesOf({ mostTimes }: PlannedFrame): string {
  return mostTimes > 1 ? `, up to ${mostTimes} times` : '';
}
