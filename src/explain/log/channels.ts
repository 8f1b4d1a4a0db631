/** The lines that one thread or connection wrote, and where each stands in the log. */
export interface Strand {
  readonly lines: string[];
  readonly numbers: number[];
}

const CHANNEL = /\[[^[\]]{1,60}\]|\(\d{1,9}\)|\b(?:session|conn|thread|pid|sid)\w{0,12}["=:# -]{1,4}[\w.-]{1,60}/gi;
const NO_CHANNEL =
  /\d:\d\d:\d|byte|^\[\s*(?:trace|debug|info|notice|warn(?:ing)?|error|in|out|sen[dt]|recv|received|request|response)\s*\]/i;
const LONGEST_PREFIX = 200;

/** What the text before a frame calls its thread or connection; empty if it says nothing. */
export function channelOf(lead: string): string {
  return (lead.match(CHANNEL) ?? []).filter((tag) => !NO_CHANNEL.test(tag)).join(' ');
}

/** A line that names no channel continues the one above. */
export function strandsOf(log: string): Strand[] {
  const strands = new Map<string, Strand>();
  let channel = '';
  for (const [index, line] of log.split('\n').entries()) {
    channel = channelOf(line.slice(0, LONGEST_PREFIX).split(/<[\w/?!]/, 1)[0] ?? '') || channel;
    const strand = strands.get(channel) ?? { lines: [], numbers: [] };
    strands.set(channel, strand);
    strand.lines.push(line);
    strand.numbers.push(index + 1);
  }
  return [...strands.values()];
}
