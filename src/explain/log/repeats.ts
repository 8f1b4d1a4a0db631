import type { FoundFrame } from './frames';
import { essenceOf, namespacesIn } from './glance';

const AT_ONCE_MS = 1500;
const RETRY = /retr(?:y|i)|resen[dt]|again|attempt/i;

/** Many clients log a frame twice: as built and as sent, or as received and as parsed. The one nearer the wire stays. */
export function withoutRepeats(frames: readonly FoundFrame[]): FoundFrame[] {
  const lastOf = new Map<string, FoundFrame>();
  const repeats = new Set<FoundFrame>();
  for (const frame of frames) {
    const last = lastOf.get(frame.channel);
    const isRepeat = last !== undefined && isLoggedAgain(last, frame);
    if (isRepeat) repeats.add(frame.isRequest && frame.isClosed ? last : frame);
    if (!repeats.has(frame)) lastOf.set(frame.channel, frame);
  }
  return frames.filter((frame) => !repeats.has(frame));
}

/** A real retry is logged by the same statement as the first try, or later, or says that it is one. */
function isLoggedAgain(first: FoundFrame, second: FoundFrame): boolean {
  if (first.kind !== second.kind || first.clTRID !== second.clTRID) return false;
  if (Math.abs((second.frame.at ?? NaN) - (first.frame.at ?? NaN)) > AT_ONCE_MS) return false;
  if (second.isRequest && RETRY.test(second.around.before)) return false;
  if (first.text === second.text) return wordsBefore(first) !== wordsBefore(second);
  const [one, other] = [first, second].map(
    ({ text }) => essenceOf(text) + [...new Set(namespacesIn(text))].sort().join(),
  );
  return one === other;
}

function wordsBefore({ around: { before } }: FoundFrame): string {
  return (
    before
      .trimEnd()
      .split('\n')
      .at(-1)
      ?.replace(/\S*\d\S*|[^a-z]/gi, '') ?? ''
  );
}
