import { MASK } from '../../secrets/masking';
import { escapeXml } from '../../xml/escape';
import { withLiteralBraces } from '../../xml/variables';
import { readable } from './detail';
import type { Entry } from './timeline';

/** A script that sends these requests again, and expects the same result codes. Each secret is an environment variable. */
export function scriptOf(entries: readonly Entry[]): string {
  const variables: string[] = [];
  const variableFor = (before: string): string => {
    const element = /<(?:[\w.-]+:)?(\w+)[^<]*$/.exec(before.replace(/<!\[CDATA\[$/, ''))?.[1] ?? 'secret';
    variables.push(`EPP_${element.toUpperCase()}_${variables.length + 1}`);
    return `{{$env ${variables.at(-1)}}}`;
  };
  const frames = entries.map(({ request = '', result, dialect, destination }, index) => {
    const previous = entries[index - 1];
    const frame = asPlainFrame(readable(request))
      .replace(/(<(?:[\w.-]+:)?clTRID[^<>/]*>)(?:<!\[CDATA\[.*?\]\]>|[^<]*)/, '$1{{$$trid}}')
      .replaceAll(MASK, (_mask, at: number, text: string) => variableFor(text.slice(Math.max(0, at - 300), at)));
    return [
      destination &&
        destination.profile !== previous?.destination?.profile &&
        `<?epp use profile="${escapeXml(destination.profile)}"?>`,
      dialect !== previous?.dialect && `<?epp dialect name="${escapeXml(dialect)}"?>`,
      result?.code && `<?epp expect code="${result.code}"?>`,
      frame,
    ]
      .filter(Boolean)
      .join('\n');
  });
  const heading =
    variables.length > 0
      ? [`<!-- The secrets come from these environment variables: ${variables.join(', ')}. -->`]
      : [];
  return `${[...heading, ...frames].join('\n\n')}\n`;
}

/** What was only text on the wire must not become a directive or a variable here. */
function asPlainFrame(wire: string): string {
  return withLiteralBraces(
    wire.replace(/<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>\s*/g, (found) => (found.startsWith('<?') ? '' : found)),
  ).trim();
}
