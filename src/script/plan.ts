import { isPracticeProfile, PRACTICE_PROFILES, type Profile } from '../client/profile';
import { effectOf, type Effect } from '../dialects/effects';
import { inFile, isError, type Checker } from '../language/checker';
import { readFrames, type EppFrame } from '../language/document';
import type { CheckSettings } from '../language/settings';
import { errorAt, spanOf, type Finding } from '../xml/finding';
import type { FileKind } from '../xml/frames';
import { LineIndex } from '../xml/lines';
import { parseXml } from '../xml/parse';
import { didYouMean, listOf, nearest, quote } from '../xml/phrases';
import { toWire } from '../xml/wire';
import { obstaclesIn, placeOf, reservationsAbout } from './objections';
import type { Target } from './sessions';

export const UNKNOWN_PROFILE = 'send/unknown-profile';

export interface SendSource {
  readonly file: string;
  readonly text: string;
  readonly kind: FileKind;
  /** From decoding its bytes. */
  readonly fault?: Finding;
  readonly settings: CheckSettings;
  readonly profiles: readonly Profile[];
  /** Only the frame at this offset is sent. The directives before it still count. */
  readonly at?: number;
  /** It may go to the practice registry alone. */
  readonly isUntrusted?: boolean;
}

export interface PlannedFrame {
  readonly source: SendSource;
  readonly frame: EppFrame;
  /** Of its root, from 1. */
  readonly line: number;
  /** Not masked. */
  readonly wire: string;
  readonly target: Target;
  readonly effect: Effect;
}

/** Its span counts from the start of the file. */
export interface SendFinding extends Finding {
  readonly source: SendSource;
}

export interface Plan {
  readonly frames: readonly PlannedFrame[];
  /** With any of these, nothing can be sent. */
  readonly obstacles: readonly SendFinding[];
  /** With any of these, nothing is sent unless it is forced. */
  readonly errors: readonly SendFinding[];
  readonly warnings: readonly SendFinding[];
  /** With any of these, nothing is sent unless it is confirmed. */
  readonly productionChanges: readonly PlannedFrame[];
}

interface Part {
  readonly planned?: PlannedFrame;
  readonly obstacles: readonly SendFinding[];
  readonly findings: readonly SendFinding[];
}

/** Looks at every frame of every file before anything is sent. */
export function planSend(sources: readonly SendSource[], checker: Checker): Plan {
  const parts = sources.flatMap((source) => planSource(source, checker));
  const frames = parts.flatMap(({ planned }) => planned ?? []);
  const findings = parts.flatMap((part) => part.findings);
  return {
    frames,
    obstacles: parts.flatMap(({ obstacles }) => obstacles),
    errors: findings.filter(isError),
    warnings: findings.filter(({ severity }) => severity === 'warning'),
    productionChanges: frames.filter(({ target, effect }) => target.profile?.production && effect.isChange),
  };
}

/** Names the command, the object and the registry, for a confirmation. */
export function describeChange({ effect, target }: PlannedFrame): string {
  const where = target.profile ? `${target.profile.url} as ${target.profile.clientId}` : 'the practice registry';
  return `${effect.label} at ${target.dialect.title}, ${where} (profile ${target.name})`;
}

function planSource(source: SendSource, checker: Checker): Part[] {
  const { text, kind, settings, fault, at } = source;
  const stopped = (finding: Finding): Part[] => [{ obstacles: [{ ...finding, source }], findings: [] }];
  if (fault) return stopped(fault);
  const all = readFrames(text, kind, settings);
  if (all.length === 0) return stopped(errorAt(spanOf(0, 0), 'send/no-frame', 'There is no frame here to send.'));
  const chosen = at === undefined ? undefined : (all.find(({ end }) => at <= end) ?? all.at(-1));
  const lines = new LineIndex(text);
  return (chosen ? [chosen] : all).map((frame) => planFrame(frame, source, lines, checker));
}

function planFrame(frame: EppFrame, source: SendSource, lines: LineIndex, checker: Checker): Part {
  const located = (findings: readonly Finding[]): SendFinding[] =>
    findings.map((finding) => ({ ...inFile(finding, frame), source }));
  const wire = toWire(frame.text, frame.variables);
  const obstacles = obstaclesIn(frame, wire);
  const findings = checker.checkFrame(frame, source.settings);
  const target = targetOf(frame, source);
  if ('code' in target) return { obstacles: located([target, ...obstacles]), findings: located(findings) };
  // What counts is the text that leaves, and the tree is of that text unless the file adds to it.
  const isAsWritten = frame.tree.faults.length === 0 && !frame.text.includes('{{');
  const effect = effectOf(isAsWritten ? frame.tree : parseXml(wire), target.dialect);
  const { line } = lines.positionAt(frame.start + placeOf(frame).start);
  const planned = { source, frame, line, wire, target, effect };
  const reservations = obstacles.length > 0 ? [] : reservationsAbout(planned);
  const unsaid = findings.filter(({ message }) => !reservations.some((said) => said.message === message));
  return { planned, obstacles: located(obstacles), findings: located([...reservations, ...unsaid]) };
}

function targetOf(frame: EppFrame, { profiles, isUntrusted }: SendSource): Target | Finding {
  const name = frame.profile ?? PRACTICE_PROFILES[0];
  if (isPracticeProfile(name)) return { name, dialect: frame.choice.dialect };
  if (isUntrusted) {
    const message = `An untrusted workspace can send only to the practice registry. Trust it to use ${quote(name)}.`;
    return errorAt(placeOf(frame), 'send/untrusted', message);
  }
  const profile = profiles.find((candidate) => candidate.name === name);
  if (profile) return { name, dialect: profile.dialect, profile };
  const names = [...profiles.map((known) => known.name), ...PRACTICE_PROFILES];
  const advice = didYouMean(nearest(name, names)) || ` The profiles are ${listOf(names.map(quote), 'and')}.`;
  return errorAt(placeOf(frame), UNKNOWN_PROFILE, `There is no profile ${quote(name)}.${advice}`);
}
