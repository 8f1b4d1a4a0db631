import { readCommand } from '../../epp/envelope';
import { notPractice } from '../../epp/practice-controls';
import { hangUpCause } from '../../epp/session-policy';
import { holdsMask, MASK, MASK_REFUSAL } from '../../secrets/masking';
import { errorAt, spanOf, type Finding, type Span } from '../../text/finding';
import { quote } from '../../text/phrases';
import { toWire } from '../../xml/wire';
import { isControl } from '../directives/vocabulary';
import type { EppFrame } from '../document';
import type { CheckSettings } from '../document/check-settings';

/** Where to report what concerns a whole frame. */
export function placeOf({ tree }: EppFrame): Span {
  return tree.root?.nameSpan ?? spanOf(0, 0);
}

/** What keeps a command from being sent, whatever the registry would say. Checking and sending both ask here. */
export function sendFindings(frame: EppFrame, settings: CheckSettings, hasErrors: boolean): Finding[] {
  if (frame.isWire || !frame.tree.root) return [];
  const mayHoldMask = frame.text.includes(MASK) || frame.text.includes('{{');
  const isMasked = mayHoldMask && holdsMask(toWire(frame.text, frame.variables));
  // Its length is a rule's business.
  const hangUp = hasErrors || readCommand(frame.tree.root) ? undefined : hangUpOn(frame);
  return [
    ...misfits(frame, settings),
    ...(isMasked ? [errorAt(placeOf(frame), 'send/masked-secret', MASK_REFUSAL)] : []),
    ...(hangUp ? [hangUp] : []),
  ];
}

export function hangUpOn(frame: EppFrame): Finding | undefined {
  const { choice, tree, text, variables } = frame;
  const { maxRequestBytes, hangsUpOnMalformedXml } = choice.dialect.session;
  if (!maxRequestBytes && !hangsUpOnMalformedXml) return undefined;
  const isMalformed = tree.faults.length + tree.undeclared.length > 0 || !tree.root || !readCommand(tree.root);
  const cause = hangUpCause(choice.dialect, toWire(text, variables), isMalformed);
  return cause === undefined ? undefined : errorAt(placeOf(frame), 'send/hang-up', cause);
}

/** Only warnings while the profile is merely the default one, since a send may name another. */
function misfits(frame: EppFrame, { profiles, isProfileNamed }: CheckSettings): Finding[] {
  const profile = profiles?.find(({ name }) => name === frame.profile);
  if (!profile?.dialect) return [];
  const { dialect, reason } = frame.choice;
  const controls = profile.practice ? [] : frame.directives.filter(isControl);
  const findings = controls.map(({ nameSpan }) => errorAt(nameSpan, 'send/not-practice', notPractice(profile.name)));
  if (dialect !== profile.dialect) {
    const message = `This frame is ${dialect.title} because ${reason}, but the profile ${quote(profile.name)} is for ${profile.dialect.title}. Choose a profile that fits.`;
    findings.push(errorAt(placeOf(frame), 'send/dialect-mismatch', message));
  }
  const isDeliberate = isProfileNamed || frame.scope.inForce.isProfileWritten;
  return isDeliberate ? findings : findings.map((finding) => ({ ...finding, severity: 'warning' }));
}
