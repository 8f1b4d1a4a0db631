import { detectDialect, type DialectChoice } from '../dialects/detect';
import type { NextStep } from '../epp/explanation';
import { frameOf } from '../epp/queries';
import type { Step } from '../epp/replies/reader';
import { oneLine } from '../epp/replies/words';
import { isError, type Checker } from '../language/checking/checker';
import { MASK, secretSpans } from '../secrets/masking';
import { parseXml } from '../xml/parse';
import { findVariables } from '../xml/variables';

const MOST_STEPS = 12;

/** Steps are made of the registry's values, so one that could not be sent as it stands is left out. */
export function nextStepsOf(steps: readonly Step[], choice: DialectChoice, checker: Checker): NextStep[] {
  const titles = new Map(steps.slice(0, MOST_STEPS).map(({ title, body }) => [frameOf(body, choice.dialect), title]));
  return [...titles]
    .filter(([frame]) => isLiteral(frame) && !checker.checkWire(frame, choice.dialect).some(isError))
    .map(([frame, title]) => ({ title: oneLine(title), frame: withDialect(frame, choice) }));
}

/** In an editor, a registry's `{{name}}` would become one of the user's variables. */
function isLiteral(frame: string): boolean {
  return !frame.includes(MASK) && secretSpans(frame).length === 0 && findVariables(frame).length === 0;
}

/** A dialect that was a mere fallback is not pinned: the profile knows better. */
function withDialect(frame: string, { dialect, source }: DialectChoice): string {
  const detected = detectDialect(parseXml(frame).root);
  if (source === 'default' || (detected.source === 'namespace' && detected.dialect === dialect)) return frame;
  return frame.replace('\n', `\n<?epp dialect name="${dialect.id}"?>\n`);
}
