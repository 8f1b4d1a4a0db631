import { errorAt, type Finding } from '../../text/finding';
import { countOf } from '../../text/phrases';
import type { Directive } from '../../xml/directives';
import type { EppFrame } from '../document';
import { valuesOf } from './vocabulary';

export interface Loop {
  readonly directive: Directive;
  /** In frames, the first included. */
  readonly length: number;
  readonly max: number;
  readonly waitSeconds: number;
}

export function loopOf({ directives }: EppFrame): Loop | undefined {
  const directive = directives.find(({ name }) => name === 'repeat');
  if (!directive) return undefined;
  const { frames, max, wait } = valuesOf(directive);
  return { directive, length: Math.max(1, Number(frames) || 1), max: Number(max) || 1, waitSeconds: Number(wait) || 0 };
}

/** What is wrong with the loop that the frame at `index` heads, if it heads one. */
export function loopFaults(frames: readonly EppFrame[], index: number): Finding[] {
  const loop = frames[index] && loopOf(frames[index]);
  if (!loop) return [];
  const { directive, length } = loop;
  const round = frames.slice(index, index + length);
  const fault = (message: string): Finding[] => [errorAt(directive.nameSpan, 'send/directive', message)];
  if (round.length < length)
    return fault(
      `This repeats ${length} frames, but the file has only ${countOf(round.length, 'frame')} from here on.`,
    );
  return round.slice(1).some(loopOf)
    ? fault('One of the frames that this repeats has a `repeat` of its own. Loops cannot nest.')
    : [];
}
