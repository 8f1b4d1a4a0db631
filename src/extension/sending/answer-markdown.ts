import { describeDestination } from '../../config/destination';
import type { Section } from '../../epp/explanation';
import { asMarkdown, paragraphs } from '../../language/hover/markdown';
import type { Story } from '../../runner/story';

export const NEXT_STEP = 'epp.nextStep';
export const SHOW_SESSION = 'epp.showSession';

const [MOST_LINES, LONGEST_LINE] = [8, 300];

/** The explained answer, for a hover. Its only links are to the two commands above. */
export function answerMarkdown(
  { ok, verdict, summary, cause, explanation, destination }: Story,
  result: { message?: string; reasons: readonly string[] } | undefined,
  entry: string | undefined,
): string {
  const said = ok || !result ? [] : [result.message, ...result.reasons].filter(Boolean);
  const lines = ok ? (explanation?.sections.slice(0, 1).flatMap(linesOf) ?? []) : [];
  const told = [
    !verdict.endsWith(summary) && ok && summary,
    cause !== `${verdict}.` && cause,
    explanation?.advice,
    said.length > 0 && `The registry says: ${said.join('; ')}`,
    ...(explanation?.warnings ?? []),
  ];
  const links = [
    ...(explanation?.nextSteps ?? []).map(({ title }, index) => link(title, NEXT_STEP, entry, index)),
    link('Show in the session panel', SHOW_SESSION, entry),
  ];
  return paragraphs(
    `**${asMarkdown(verdict)}**`,
    ...told.map((text) => text && asMarkdown(text.slice(0, 4 * LONGEST_LINE))),
    lines
      .slice(0, MOST_LINES)
      .map((line) => `- ${asMarkdown(line.slice(0, LONGEST_LINE))}`)
      .join('\n'),
    lines.length > MOST_LINES && `… and ${lines.length - MOST_LINES} more`,
    entry && links.join(' · '),
    asMarkdown(describeDestination(destination)),
  );
}

function linesOf(section: Section): string[] {
  if (section.kind === 'table') return section.rows.map((row) => row.filter(Boolean).join(' · '));
  if (section.kind === 'diff') return [];
  return section.fields.map(({ label, value, note }) => `${label}: ${value}${note ? ` (${note})` : ''}`);
}

function link(title: string, command: string, ...parameters: unknown[]): string {
  return `[${asMarkdown(title)}](command:${command}?${encodeURIComponent(JSON.stringify(parameters))})`;
}
