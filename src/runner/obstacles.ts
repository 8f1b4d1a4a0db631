import { isReply } from '../epp/envelope';
import { placeOf } from '../language/checking/send-findings';
import { readBuiltIn } from '../language/directives/built-ins';
import { variableUses } from '../language/directives/uses';
import type { EppFrame } from '../language/document';
import { errorAt, type Finding } from '../text/finding';
import { quote } from '../text/phrases';

/** What keeps a frame from being sent, even by force, although there is nothing to underline in it. */
export function obstaclesIn(frame: EppFrame, isUntrusted = false): Finding[] {
  const { root, faults } = frame.tree;
  const place = placeOf(frame);
  if (!root) {
    const cause = faults[0]?.code === 'xml/no-root' ? 'A frame starts with `<epp>`.' : (faults[0]?.message ?? '');
    return [errorAt(place, 'send/no-frame', `There is no frame here to send. ${cause}`)];
  }
  if (isReply(root))
    return [errorAt(place, 'send/not-a-command', 'This is a registry’s answer, not a command, so it cannot be sent.')];
  const message = 'An untrusted workspace cannot read environment variables. Trust it to use `$env`.';
  return (isUntrusted ? variableUses(frame) : [])
    .filter(({ name }) => readBuiltIn(name).word === '$env')
    .map((use) => errorAt(use, 'send/untrusted', message));
}

/** The variables that are defined, but by a frame whose answer is not known. */
export function uncaptured(frame: EppFrame, isCapturedInTime: (definedAt: number) => boolean): Finding[] {
  return variableUses(frame).flatMap((use) => {
    const definition = use.scope.inForce.definitions.get(use.name);
    if (!definition || use.scope.lookupFor('')(use.name) !== undefined || isCapturedInTime(definition.span.start))
      return [];
    const message = `${quote(use.name)} gets its value from the answer to an earlier frame. Send that frame first, or run them all.`;
    return [errorAt(use, 'send/undefined-variable', message)];
  });
}
