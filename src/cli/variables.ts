import { variableUses } from '../language/directives/uses';
import type { Plan } from '../runner/plan';
import { didYouMean, nearest, quote } from '../text/phrases';
import { UsageError } from './exit';

export function readVariables(assignments: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    assignments.map((assignment) => {
      const equals = assignment.indexOf('=');
      if (equals < 1) throw new UsageError('--var takes NAME=VALUE, such as --var domain=example.pl.');
      return [assignment.slice(0, equals), assignment.slice(equals + 1)];
    }),
  );
}

/** A mistyped name leaves a script's own value in force, and so its commands go to another object. */
export function unusedVariableNotes(given: readonly string[], { frames }: Plan): string[] {
  if (given.length === 0) return [];
  const used = new Set(frames.flatMap(({ frame }) => variableUses(frame).map(({ name }) => name)));
  const unset = [...used].filter((name) => !given.includes(name));
  return given
    .filter((name) => !used.has(name))
    .map((name) => `No frame uses ${quote(name)}, which --var gives.${didYouMean(nearest(name, unset))}`);
}
