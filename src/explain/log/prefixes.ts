import { findTime } from './times';

const TAG = /(?:<|&lt;)[/!?]?[a-z_[-][^\s<>]*(?:[\s>]|$)/i;
const ARROW = /<+[-=]+|<{2,}(?=\s)/g;
const UNLIKE_XML = /\n[ \t]*[^\s<]/;
const BRACKETED = /<[^<>/"]{1,60}>/g;
const LONGEST_PREFIX = 400;

/**
 * Removes what a logger wrote before each further line of a frame, and its own lines in between.
 * `lead` is what stands before the frame on its first line.
 */
export function withoutPrefixes(frame: string, lead: string): string {
  if (!lead.trim() || (!UNLIKE_XML.test(frame) && !(lead.includes('<') && frame.includes('\n')))) return frame;
  const repeated = lead.trim().length > 3 ? frame.split(`\n${lead}`) : [];
  if (repeated.length > 1 && !repeated.some((line) => line.includes('\n'))) return repeated.join('\n');
  const [first = '', ...rest] = frame.split('\n');
  const tagIn = tagFinder(lead);
  const sample = samplePrefix(rest, lead, tagIn);
  if (!sample) return frame;
  const prefix = patternOf(sample);
  const isLoggers = (line: string): boolean => startsAlike(line, sample) && findTime(line.slice(0, 60)) !== undefined;
  const lines = rest.flatMap((line) => {
    if (prefix.test(line)) return line.replace(prefix, '');
    return isLoggers(line) ? (tagIn(line) < 0 ? [] : line.slice(tagIn(line))) : line;
  });
  return [first, ...lines].join('\n');
}

/** A logger may put its own words in angle brackets. A line that starts as the first does has as many of those. */
function tagFinder(lead: string): (line: string) => number {
  const bracketed = lead.match(BRACKETED)?.length ?? 0;
  return (line) => {
    let left = bracketed > 0 && startsAlike(line, lead) ? bracketed : 0;
    return tagAt(left > 0 ? line.replace(BRACKETED, (word) => (left-- > 0 ? ' '.repeat(word.length) : word)) : line);
  };
}

/** A container's log holds each line of a frame as a JSON record. Returns their texts, joined. */
export function fromRecords(lines: string, lead: string): string | undefined {
  const key = /^\s*\{.*"([\w@.-]+)"\s*:\s*"(?:[^"\\]|\\.)*$/.exec(lead)?.[1];
  if (!key) return undefined;
  const texts = lines.split('\n').map((line) => fieldOf(line, key));
  if (texts[0] === undefined) return undefined;
  return texts.flatMap((text) => text?.replace(/\r?\n$/, '') ?? []).join('\n');
}

function fieldOf(line: string, key: string): string | undefined {
  if (!/\}\s*$/.test(line.slice(-9))) return undefined;
  try {
    const value = (JSON.parse(line) as Record<string, unknown>)[key];
    return typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Of a frame that was cut short, the lines that are still XML. */
export function leadingXml(text: string): string {
  const lines = text.split('\n');
  const isXml = (line: string): boolean => /^\s*(?:<[/!?]?[a-z_]|<!-|[\w:]+=["']|$)/i.test(line);
  const continues = (at: number): boolean =>
    /<\/[\w:]/.test(lines[at] ?? '') &&
    !/(?:<\/[\w:.-]+|\/)>\s*$/.test(lines[at - 1] ?? '') &&
    !findTime(lines[at] ?? '');
  const end = lines.findIndex((line, at) => at > 0 && !isXml(line) && !continues(at));
  return (end < 0 ? lines : lines.slice(0, end)).join('\n').trimEnd();
}

function tagAt(line: string): number {
  return line
    .slice(0, LONGEST_PREFIX)
    .replace(ARROW, (arrow) => ' '.repeat(arrow.length))
    .search(TAG);
}

/** Text before a tag is a prefix if it starts as the first line does, or is only a margin such as `| `. */
function samplePrefix(lines: readonly string[], lead: string, tagIn: (line: string) => number): string | undefined {
  for (const line of lines.slice(0, 20)) {
    const at = tagIn(line);
    if (at < 0) continue;
    const before = line.slice(0, at).trim();
    if (before && (startsAlike(before, lead) || /^[|>#*.:]+$/.test(before))) return before;
  }
  return undefined;
}

function startsAlike(one: string, other: string): boolean {
  const shape = (text: string): string => (/\S{1,60}/.exec(text)?.[0] ?? '').replace(/\d+/g, '0');
  return shape(one) === shape(other);
}

function patternOf(sample: string): RegExp {
  const literal = sample.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`^\\s{0,40}${literal.replace(/\d+/g, '\\d+').replace(/\s+/g, '\\s+')} ?`);
}
