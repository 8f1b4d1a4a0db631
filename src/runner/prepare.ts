import type { Destination } from '../config/destination';
import type { Profile } from '../config/profile';
import { effectOf, type Effect } from '../epp/effects';
import { inFile, isError, type Checker } from '../language/checking/checker';
import { hangUpOn } from '../language/checking/send-findings';
import { UNKNOWN_PROFILE_NAME } from '../language/directives/directive-findings';
import { UNDEFINED_VARIABLE, WRONG_BUILT_IN } from '../language/directives/variable-findings';
import { WRONG_DIRECTIVE } from '../language/directives/vocabulary';
import type { EppFrame } from '../language/document';
import type { CheckSettings } from '../language/document/check-settings';
import type { Finding } from '../text/finding';
import type { FileKind } from '../xml/frames';
import { parseXml } from '../xml/parse';
import { toWire } from '../xml/wire';
import { obstaclesIn } from './obstacles';
import type { OpenVariables } from './open-variables';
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
  /** The row of a sheet that its variables come from. */
  readonly row?: { readonly number: number; readonly key: string };
  /** From earlier sends of the same file. */
  readonly memory?: ScriptMemory;
  /** Whom a profile's open session is logged in as. */
  clientIdOf?(profile: Profile): string | undefined;
}

export interface PlannedFrame {
  readonly source: SendSource & { readonly memory: ScriptMemory };
  readonly frame: EppFrame;
  /** Of its root, from 1. */
  readonly line: number;
  /** Not masked. A variable that is still to be captured stands in it as written. */
  readonly wire: string;
  readonly target: Target;
  /** With the account that a login of the user's own has put in place of the profile's. */
  readonly destination: Destination;
  readonly effect: Effect;
  /** How often it may be sent: more than once inside a `repeat`. */
  readonly mostTimes: number;
  readonly open: OpenVariables;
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
  ...['send/masked-secret', 'send/not-practice', 'send/variable-value'].map((code) => [code, code] as const),
]);

/** A frame with the values that it has now: its text for the wire, what that does, and what speaks against it. */
export function prepare(draft: Omit<PlannedFrame, 'wire' | 'effect'>, checker: Checker): Prepared {
  const { frame, source, target } = draft;
  const wire = toWire(frame.text, frame.variables);
  const effect = effectOf(leavesAsWritten(frame) ? frame.tree : parseXml(wire), target.dialect);
  const checked = checker
    .checkFrame(frame, settingsForSending(source.settings))
    .filter(({ code }) => code !== UNKNOWN_PROFILE_NAME);
  const { line, destination, mostTimes, open } = draft;
  const shown = { ...effect, label: source.memory.concealer.words(effect.label) };
  const planned = { source, frame, line, wire, target, destination, effect: shown, mostTimes, open };
  // A pasted frame's directives and variables have not been checked.
  const hidesObstacles = frame.pasted !== undefined && /\{\{|<\?(?!xml\s)/.test(frame.text);
  // The rest of a directive that never ends is lost, and with it perhaps the frame's destination.
  const obstacleCode = ({ code, span }: Finding): string | undefined =>
    hidesObstacles || (code === 'xml/unterminated' && frame.text.startsWith('<?', span.start))
      ? code
      : OBSTACLE_CODES.get(code);
  const obstacles = checked.flatMap((finding): Finding[] => {
    const code = obstacleCode(finding);
    return code ? [{ ...finding, code, severity: 'error' }] : [];
  });
  if (frame.tree.root ?? obstacles.length === 0) obstacles.push(...obstaclesIn(frame, source.isUntrusted));
  // Beside another error the checker leaves this unsaid, but it is what a forced send would meet.
  const hangUp = obstacles.length === 0 && checked.some(isError) ? hangUpOn(frame) : undefined;
  const unsaid = checked.filter((finding) => !obstacleCode(finding) && finding.message !== hangUp?.message);
  const findings = hangUp ? [hangUp, ...unsaid] : unsaid;
  return { planned, obstacles: located(obstacles, planned), findings: located(findings, planned) };
}

/** What counts is the text that leaves, and the frame's tree is of that text unless the file adds to it. */
export function leavesAsWritten({ tree, text }: EppFrame): boolean {
  return tree.faults.length === 0 && !text.includes('{{');
}

const forSending = new WeakMap<CheckSettings, CheckSettings>();

function settingsForSending(given: CheckSettings): CheckSettings {
  const settings = forSending.get(given) ?? {
    ...given,
    isProfileNamed: true,
    // A rule that is turned off must not let a frame through with a variable unfilled.
    rules: { ...given.rules, [UNDEFINED_VARIABLE]: 'warning' },
  };
  forSending.set(given, settings);
  return settings;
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

/** The id in a login of the user's own may have come from the environment. */
export function shownClientId(clientId: string, profile: Profile, { memory }: PlannedFrame['source']): string {
  return clientId === profile.clientId ? clientId : memory.concealer.words(clientId);
}
