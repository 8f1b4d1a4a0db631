import type { Profile } from '../config/profile';
import { effectOf, type Effect } from '../epp/effects';
import { inFile, type Checker } from '../language/checking/checker';
import { UNKNOWN_PROFILE_NAME, WRONG_DIRECTIVE } from '../language/directives/directive-findings';
import { UNDEFINED_VARIABLE, WRONG_BUILT_IN } from '../language/directives/variable-findings';
import type { EppFrame } from '../language/document';
import type { CheckSettings } from '../language/document/check-settings';
import type { Finding } from '../text/finding';
import type { FileKind } from '../xml/frames';
import { parseXml } from '../xml/parse';
import { toWire } from '../xml/wire';
import { obstaclesIn, reservationsAbout } from './objections';
import type { ScriptMemory } from './runtime-values';
import type { Target } from './targets';

export interface SendSource {
  readonly file: string;
  readonly text: string;
  readonly kind: FileKind;
  /** From decoding its bytes. */
  readonly fault?: Finding;
  readonly settings: CheckSettings;
  readonly profiles: readonly Profile[];
  /** Only the frame at this offset is sent, with the frames that it repeats. The directives before it still count. */
  readonly at?: number;
  /** It may go to the practice registry alone, and reads no environment variable. */
  readonly isUntrusted?: boolean;
  /** From earlier sends of the same file. */
  readonly memory?: ScriptMemory;
}

export interface PlannedFrame {
  readonly source: SendSource & { readonly memory: ScriptMemory };
  readonly frame: EppFrame;
  /** Of its root, from 1. */
  readonly line: number;
  /** Not masked. A variable that is still to be captured stands in it as written. */
  readonly wire: string;
  readonly target: Target;
  readonly effect: Effect;
  /** How often it may be sent: more than once inside a `repeat`. */
  readonly mostTimes: number;
}

/** Its span counts from the start of the file. */
export interface SendFinding extends Finding {
  readonly source: SendSource;
}

export interface Prepared {
  readonly planned: PlannedFrame;
  readonly obstacles: readonly SendFinding[];
  readonly findings: readonly SendFinding[];
}

// Passing over one of these could send a frame to the wrong place, or let a failed expectation pass.
const OBSTACLE_CODES = new Map([
  [WRONG_DIRECTIVE, 'send/directive'],
  [WRONG_BUILT_IN, 'send/undefined-variable'],
  [UNDEFINED_VARIABLE, 'send/undefined-variable'],
]);

/** A frame with the values that it has now: its text for the wire, what that does, and what speaks against it. */
export function prepare(draft: Omit<PlannedFrame, 'wire' | 'effect'>, checker: Checker): Prepared {
  const { frame, source, target } = draft;
  const wire = toWire(frame.text, frame.variables);
  // What counts is the text that leaves, and the tree is of that text unless the file adds to it.
  const isAsWritten = frame.tree.faults.length === 0 && !frame.text.includes('{{');
  const effect = effectOf(isAsWritten ? frame.tree : parseXml(wire), target.dialect);
  // A rule that is turned off must not let a frame through with a variable unfilled.
  const settings = {
    ...source.settings,
    rules: { ...source.settings.rules, [UNDEFINED_VARIABLE]: 'warning' as const },
  };
  const checked = checker.checkFrame(frame, settings).filter(({ code }) => code !== UNKNOWN_PROFILE_NAME);
  const planned = { ...draft, wire, effect: { ...effect, label: source.memory.concealer.words(effect.label) } };
  // A pasted frame's directives and variables have not been checked.
  const hidesObstacles = frame.pasted !== undefined && (frame.directives.length > 0 || frame.text.includes('{{'));
  const obstacles = [
    ...checked.flatMap((finding): Finding[] => {
      const code = hidesObstacles ? finding.code : OBSTACLE_CODES.get(finding.code);
      return code ? [{ ...finding, code, severity: 'error' }] : [];
    }),
  ];
  if (frame.tree.root ?? obstacles.length === 0) obstacles.push(...obstaclesIn(planned));
  const reservations = obstacles.length > 0 ? [] : reservationsAbout(planned);
  const unsaid = checked.filter(
    ({ code, message }) =>
      !hidesObstacles && !OBSTACLE_CODES.has(code) && !reservations.some((said) => said.message === message),
  );
  return { planned, obstacles: located(obstacles, planned), findings: located([...reservations, ...unsaid], planned) };
}

export function located(
  findings: readonly Finding[],
  { frame, source }: Pick<PlannedFrame, 'frame' | 'source'>,
): SendFinding[] {
  return findings.map((finding) => ({
    ...inFile(finding, frame),
    message: source.memory.concealer.words(finding.message),
    source,
  }));
}
