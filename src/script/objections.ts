import { MASK_REFUSAL } from '../client/session';
import { isReply } from '../dialects/envelope';
import { holdsMask } from '../dialects/masking';
import { hangUpCause } from '../dialects/session-policy';
import type { EppFrame } from '../language/document';
import type { Directive } from '../xml/directives';
import { FORBIDDEN_CHARACTER } from '../xml/escape';
import { errorAt, spanOf, type Finding, type Span } from '../xml/finding';
import { didYouMean, nearest, quote } from '../xml/phrases';
import type { VariableUse } from '../xml/variables';
import { variablesInFrame } from '../xml/wire';
import type { PlannedFrame } from './plan';

const DIRECTIVES = ['dialect', 'set', 'use'];

/** Where to report what concerns a whole frame. */
export function placeOf({ tree }: EppFrame): Span {
  return tree.root?.nameSpan ?? spanOf(0, 0);
}

/** What keeps a frame from being sent, even by force. */
export function obstaclesIn(frame: EppFrame, wire: string): Finding[] {
  const { root, faults } = frame.tree;
  const place = placeOf(frame);
  if (!root)
    return [
      errorAt(
        place,
        'send/no-frame',
        `There is no frame here to send. ${faults[0]?.code === 'xml/no-root' ? 'A frame starts with `<epp>`.' : (faults[0]?.message ?? '')}`,
      ),
    ];
  if (isReply(root))
    return [errorAt(place, 'send/not-a-command', 'This is a registry’s answer, not a command, so it cannot be sent.')];
  const variables = variablesInFrame(frame.text).flatMap((use) => variableObstacle(use, frame.variables(use.name)));
  return holdsMask(wire) ? [...variables, errorAt(place, 'send/masked-secret', MASK_REFUSAL)] : variables;
}

function variableObstacle(use: VariableUse, value: string | undefined): Finding[] {
  const name = quote(use.name);
  if (value === undefined) {
    const message = `The variable ${name} has no value. Give it one with a \`set\` directive, the profile’s \`variables\`, or \`--var\`.`;
    return [errorAt(use, 'send/undefined-variable', message)];
  }
  if (!FORBIDDEN_CHARACTER.test(value)) return [];
  return [
    errorAt(
      use,
      'send/variable-value',
      `The value of ${name} holds a control character that XML cannot carry. Remove it.`,
    ),
  ];
}

/** What holds a frame back, beyond the checker's findings. */
export function reservationsAbout({ frame, wire, target, effect }: PlannedFrame): Finding[] {
  const findings = frame.directives.flatMap(unheeded);
  const { dialect, reason } = frame.choice;
  if (dialect !== target.dialect) {
    const message = `This frame is ${dialect.title} because ${reason}, but the profile ${quote(target.name)} is for ${target.dialect.title}. Choose a profile that fits.`;
    findings.push(errorAt(placeOf(frame), 'send/dialect-mismatch', message));
  }
  const hangUp = hangUpCause(target.dialect, wire, effect.isMalformed);
  return hangUp ? [...findings, errorAt(placeOf(frame), 'send/hang-up', hangUp)] : findings;
}

/** Passing over one in silence could send a frame to the wrong profile, or let a failed expectation pass. */
function unheeded({ name, nameSpan }: Directive): Finding[] {
  if (DIRECTIVES.includes(name)) return [];
  const message = `The directive ${quote(name)} is not carried out when sending.${didYouMean(nearest(name, DIRECTIVES))}`;
  return [errorAt(nameSpan, 'send/directive', message)];
}
