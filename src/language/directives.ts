import { DIALECTS } from '../dialects';
import { argumentOf, type Directive } from '../xml/directives';
import { errorAt, type Finding } from '../xml/finding';
import { didYouMean, listOf, nearest, quote } from '../xml/phrases';
import type { EppFrame } from './document';
import type { CheckSettings } from './settings';

export function directiveFindings(frame: EppFrame, _settings: CheckSettings): Finding[] {
  return frame.directives.flatMap((directive) => {
    if (!directive.inProlog) {
      return [
        errorAt(
          directive.nameSpan,
          'rule/directive',
          'A directive must stand before the root of its frame. Move it there.',
        ),
      ];
    }
    return directive.name === 'dialect' ? dialectFindings(directive) : [];
  });
}

function dialectFindings(directive: Directive): Finding[] {
  const ids = DIALECTS.map(({ id }) => id);
  const name = argumentOf(directive, 'name');
  if (name && ids.includes(name.value)) return [];
  const message = `\`dialect\` needs a \`name\`: ${listOf(ids.map(quote), 'or')}.${didYouMean(name && nearest(name.value, ids))}`;
  return [errorAt(name?.valueSpan ?? directive.nameSpan, 'rule/directive', message)];
}
