import { withoutLabel } from '../../../epp/explanation';
import { explain } from '../../../explain/answer';
import { headlines } from '../../../explain/explanation-text';
import type { Checker } from '../../../language/checking/checker';
import { describeCheck, wasSent, type Outcome } from '../../../runner/outcome';
import { previewOf } from '../../../runner/preview';
import { storyOf } from '../../../runner/story';
import { visible } from '../../../text/phrases';
import { paintFor, type Paint } from '../../colour';
import type { SendOptions } from '../call';
import { placeAndLabel, roundOf, textsOf, type Format, placeOf } from './format';

export function textFormat(checker: Checker, options: SendOptions): Format {
  const { quiet, reveal } = options;
  const paint = paintFor(process.stdout);
  const block = ([heading = '', ...body]: readonly string[], tone: Parameters<Paint>[0]): string => {
    const first = paint(tone, visible(heading));
    return quiet ? `${first}\n` : `${[first, ...body.map(visible)].join('\n')}\n\n`;
  };
  return {
    opening: '',
    outcome: (outcome) =>
      wasSent(outcome) ? block(linesOf(outcome, checker, options), outcome.ok ? 'good' : 'error') : '',
    preview(planned, note) {
      const { effect, destination, frame } = previewOf(planned, reveal);
      const heading = `${placeOf(planned)}: ${effect} -> ${destination}${note ? `. ${note}` : ''}`;
      return block([heading, frame.replaceAll('\r\n', '\n').trimEnd()], 'heading');
    },
    closing: ({ total }) => (total ? `${total}\n` : ''),
  };
}

function linesOf(outcome: Outcome, checker: Checker, { quiet, reveal }: SendOptions): string[] {
  const { planned, exchange, checks } = outcome;
  const { destination, verdict, summary, explanation, code, cause } = storyOf(outcome, checker, {
    longest: quiet ? undefined : Infinity,
    isBrief: true,
  });
  const place = `${placeAndLabel(planned)}${roundOf(outcome)} -> ${destination.profile}`;
  const time = exchange ? ` (${exchange.ms} ms)` : '';
  if (quiet) {
    const said = `${code ?? ''} ${withoutLabel(summary, planned.effect.label)}`.trim();
    return [`${place}: ${said}${time}${exchange && checks.some(({ ok }) => !ok) ? ` FAILED: ${cause}` : ''}`];
  }
  const { request, response } = textsOf(outcome, reveal);
  const shown =
    reveal && exchange && response
      ? explain(response, { checker, dialect: planned.target.dialect, request, isBrief: true })
      : explanation;
  const words = exchange && !exchange.result.ok ? [exchange.result.message, ...exchange.result.reasons] : [];
  return [
    `${place}: ${verdict}${time}`,
    ...checks.map((check) => `  ${check.ok ? 'ok' : 'FAILED'}: ${describeCheck(check)}`),
    ...(shown ? headlines(shown) : []).filter((line) => line !== exchange?.result.meaning).map((line) => `  ${line}`),
    ...words.filter(Boolean).map((said) => `  The registry says: ${said}`),
    ...(exchange?.warnings ?? []).map((warning) => `  Warning: ${warning}`),
    response?.replaceAll('\r\n', '\n').trimEnd() ?? '',
  ];
}
