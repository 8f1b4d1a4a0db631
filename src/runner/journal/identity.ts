import { effectOf } from '../../epp/effects';
import { isBuiltInName } from '../../language/directives/built-ins';
import { maskSecrets } from '../../secrets/masking';
import { digestOf } from '../../text/digest';
import { isNamespaceDeclaration, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { findVariables, type VariableLookup } from '../../xml/variables';
import { wireLeavingOpen } from '../open-variables';
import type { PlannedFrame } from '../plan';

/** How a journal knows a change again. Both digests are a stored format: a journal must resume in later releases. */

const LENGTH = 24;

/**
 * The same for a frame that has moved, or been laid out anew, and whatever its transaction id, secrets, random values
 * and captured values are. So a `renew` stays the same change after it has moved the expiry date that it captures.
 */
export function keyOf({ frame, open, target }: PlannedFrame): string {
  const masked = maskSecrets(wireLeavingOpen(frame, open.betweenRuns));
  const { root, faults } = parseXml(masked);
  const where = target.profile ? [target.profile.url, target.profile.clientId] : [target.name, target.dialect.id];
  return digestOf(JSON.stringify([where, root && faults.length === 0 ? essenceOf(root) : masked]), LENGTH);
}

function essenceOf({ namespace, local, attributes, value, children }: XmlElement): unknown[] {
  const data = attributes.filter((one) => !isNamespaceDeclaration(one) && !one.name.endsWith(':schemaLocation'));
  const pairs = data.map((one) => `${one.name}=${one.value}`).sort();
  return [namespace, local, pairs, value, children.filter((child) => child.local !== 'clTRID').map(essenceOf)];
}

/** In a loop, the captured values that name a change's object tell its rounds apart, such as the id in a `poll ack`. */
export function capturedObjectOf(origin: PlannedFrame, lookup: VariableLookup): string | undefined {
  const { frame, open, mostTimes, target, source } = origin;
  if (mostTimes === 1) return undefined;
  const { label } = effectOf(parseXml(wireLeavingOpen(frame, open.betweenRuns)), target.dialect);
  const values = findVariables(label)
    .filter(({ name }) => frame.scope.inForce.definitions.get(name)?.isMadeByTheRun !== true && !isBuiltInName(name))
    .map(({ name }) => source.memory.concealer.words(lookup(name) ?? ''));
  return values.length > 0 ? digestOf(JSON.stringify(values), LENGTH) : undefined;
}
