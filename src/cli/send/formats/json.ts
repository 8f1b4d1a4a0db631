import type { Destination } from '../../../config/destination';
import type { Checker } from '../../../language/checking/checker';
import { changeOf } from '../../../runner/change';
import { wasSent } from '../../../runner/outcome';
import type { PlannedFrame } from '../../../runner/plan';
import { previewOf } from '../../../runner/preview';
import { storyOf } from '../../../runner/story';
import { JsonArray } from '../../json';
import type { SendOptions } from '../call';
import { exchangeOf, textsOf, type Format } from './format';

export function jsonFormat(checker: Checker, { reveal }: SendOptions): Format {
  const array = new JsonArray();
  return {
    opening: array.opening,
    outcome(outcome) {
      if (!wasSent(outcome)) return '';
      const { planned, round, error } = outcome;
      const { destination, ok, code = null, summary } = storyOf(outcome, checker, { isBrief: true });
      const { request = null, response = null } = textsOf(outcome, reveal);
      const { ms = 0, warnings = [] } = exchangeOf(outcome) ?? {};
      const checks = outcome.checks.map(({ directive, ...check }) => ({ directive: directive.name, ...check }));
      const remarks = { round, checks: unlessEmpty(checks), error: error?.message, warnings: unlessEmpty(warnings) };
      const result = { request, response, code, ok, ms, summary, change: planned.effect.isChange };
      return array.item({ ...placeOf(planned, destination), ...result, ...remarks });
    },
    preview(planned, note) {
      const { effect, frame } = previewOf(planned, reveal);
      const result = { request: frame, response: null, code: null, ok: true, ms: 0, summary: effect };
      const remarks = { change: changeOf(planned) !== undefined, warnings: note ? [note] : undefined };
      return array.item({ ...placeOf(planned, planned.destination), ...result, ...remarks });
    },
    closing: () => array.closing,
  };
}

function placeOf({ source, line }: PlannedFrame, { profile, url, dialect, production }: Destination): object {
  return { file: source.file, line, row: source.row?.number, profile, url: url ?? null, dialect, production };
}

function unlessEmpty<T>(list: readonly T[]): readonly T[] | undefined {
  return list.length > 0 ? list : undefined;
}
