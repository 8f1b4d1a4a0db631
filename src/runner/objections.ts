import { notPractice } from '../client/practice-controls';
import { MASK_REFUSAL } from '../client/session';
import { isReply } from '../epp/envelope';
import { hangUpCause } from '../epp/session-policy';
import { readBuiltIn } from '../language/directives/built-ins';
import { variableUses, type ScopedUse } from '../language/directives/uses';
import { isControl } from '../language/directives/vocabulary';
import type { EppFrame } from '../language/document';
import { holdsMask } from '../secrets/masking';
import { errorAt, spanOf, type Finding, type Span } from '../text/finding';
import { quote } from '../text/phrases';
import { FORBIDDEN_CHARACTER } from '../xml/escape';
import type { PlannedFrame } from './prepare';

/** Where to report what concerns a whole frame. */
export function placeOf({ tree }: EppFrame): Span {
  return tree.root?.nameSpan ?? spanOf(0, 0);
}

/** What keeps a frame from being sent, even by force, beyond what the checker says of its directives and variables. */
export function obstaclesIn({ frame, wire, target, source }: PlannedFrame): Finding[] {
  const { root, faults } = frame.tree;
  const place = placeOf(frame);
  if (!root) {
    const cause = faults[0]?.code === 'xml/no-root' ? 'A frame starts with `<epp>`.' : (faults[0]?.message ?? '');
    return [errorAt(place, 'send/no-frame', `There is no frame here to send. ${cause}`)];
  }
  if (isReply(root))
    return [errorAt(place, 'send/not-a-command', 'This is a registry’s answer, not a command, so it cannot be sent.')];
  const controls = target.profile && !target.profile.practice ? frame.directives.filter(isControl) : [];
  return [
    ...controls.map(({ nameSpan }) => errorAt(nameSpan, 'send/not-practice', notPractice(target.name))),
    ...variableUses(frame).flatMap((use) => variableObstacle(use, source.isUntrusted) ?? []),
    ...(holdsMask(wire) ? [errorAt(place, 'send/masked-secret', MASK_REFUSAL)] : []),
  ];
}

function variableObstacle(use: ScopedUse, isUntrusted: boolean | undefined): Finding | undefined {
  const { word, argument, isValid } = readBuiltIn(use.name);
  if (word !== '' && word !== '$env') return undefined;
  const value = use.scope.lookupFor('')(use.name);
  if (value === undefined && isValid) {
    return isUntrusted
      ? errorAt(
          use,
          'send/untrusted',
          'An untrusted workspace cannot read environment variables. Trust it to use `$env`.',
        )
      : errorAt(use, 'send/undefined-variable', `The environment variable ${quote(argument)} is not set.`);
  }
  if (value === undefined || !FORBIDDEN_CHARACTER.test(value)) return undefined;
  return errorAt(
    use,
    'send/variable-value',
    `The value of ${quote(use.name)} holds a control character that XML cannot carry. Remove it.`,
  );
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

/** What holds a frame back, beyond the checker's findings. */
export function reservationsAbout({ frame, wire, target, effect }: PlannedFrame): Finding[] {
  const { dialect, reason } = frame.choice;
  const misfit = `This frame is ${dialect.title} because ${reason}, but the profile ${quote(target.name)} is for ${target.dialect.title}. Choose a profile that fits.`;
  const hangUp = hangUpCause(target.dialect, wire, effect.isMalformed);
  return [
    ...(dialect === target.dialect ? [] : [errorAt(placeOf(frame), 'send/dialect-mismatch', misfit)]),
    ...(hangUp ? [errorAt(placeOf(frame), 'send/hang-up', hangUp)] : []),
  ];
}
