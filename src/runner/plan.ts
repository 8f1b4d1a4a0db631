import { destinationOf, type Destination } from '../config/destination';
import { isPracticeProfile, noSuchProfile, PRACTICE_PROFILES } from '../config/profile';
import { profileNames } from '../config/settings-for-file';
import { isError, type Checker } from '../language/checking/checker';
import { placeOf } from '../language/checking/send-findings';
import { loopFaults, loopOf } from '../language/directives/loops';
import { EMPTY_VARIABLE } from '../language/directives/variable-findings';
import { readFrames, type EppFrame } from '../language/document';
import { frameAt } from '../language/document/cursor';
import { errorAt, spanOf, type Finding } from '../text/finding';
import { LineIndex } from '../text/lines';
import { quote } from '../text/phrases';
import { splitFrames } from '../xml/frames';
import { excessOf } from '../xml/too-many-parts';
import { changeOf } from './change';
import { uncaptured } from './obstacles';
import { VariableOrigins } from './open-variables';
import {
  located,
  prepare,
  shownClientId,
  type PlannedFrame,
  type Prepared,
  type SendFinding,
  type SendSource,
} from './prepare';
import { Runtime, ScriptMemory } from './runtime-values';
import type { Target } from './targets';

export type { PlannedFrame, SendFinding, SendSource };

export const UNKNOWN_PROFILE = 'send/unknown-profile';

export interface Plan {
  readonly checker: Checker;
  readonly frames: readonly PlannedFrame[];
  /** With any of these, nothing can be sent. */
  readonly obstacles: readonly SendFinding[];
  /** With any of these, nothing is sent unless it is forced. */
  readonly errors: readonly SendFinding[];
  readonly warnings: readonly SendFinding[];
  /** The warnings that hold this run back like errors, since it changes production. */
  readonly doubts: readonly SendFinding[];
  /** With any of these, nothing is sent unless it is confirmed. */
  readonly productionChanges: readonly PlannedFrame[];
}

type Part = Omit<Prepared, 'planned'> & Partial<Prepared>;

/** Looks at every frame of every file before anything is sent. */
export function planSend(sources: readonly SendSource[], checker: Checker): Plan {
  const accounts = new Map<string, string>();
  const parts = sources.flatMap((source) => planSource(source, checker, accounts));
  const frames = parts.flatMap(({ planned }) => planned ?? []);
  const findings = parts.flatMap((part) => part.findings);
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  const productionChanges = frames.filter((planned) => planned.destination.production && changeOf(planned));
  return {
    checker,
    frames,
    obstacles: parts.flatMap(({ obstacles }) => obstacles),
    errors: findings.filter(isError),
    warnings,
    doubts: productionChanges.length > 0 ? warnings.filter(({ code }) => code === EMPTY_VARIABLE) : [],
    productionChanges,
  };
}

/** `accounts` has, for each session, whom the user's own logins and logouts so far have left it logged in as. */
function planSource(given: SendSource, checker: Checker, accounts: Map<string, string>): Part[] {
  const { text, kind, fault, at, memory = new ScriptMemory() } = given;
  const stopped = (finding: Finding): Part[] => [{ obstacles: [{ ...finding, source: given }], findings: [] }];
  const refusal = fault ?? excessOf(text);
  if (refusal) return stopped(refusal);
  const pieces = at === undefined ? [] : splitFrames(text, kind);
  const from = (frameAt(pieces, at ?? 0) ?? pieces.at(-1))?.start ?? 0;
  const runtime = new Runtime(memory, given.isUntrusted ? undefined : process.env, from);
  const source = { ...given, memory, settings: { ...given.settings, runtime } };
  const rest = readFrames(text, kind, source.settings).filter(({ start }) => start >= from);
  if (!rest[0]) return stopped(errorAt(spanOf(0, 0), 'send/no-frame', 'There is no frame here to send.'));
  const frames = at === undefined ? rest : rest.slice(0, loopOf(rest[0])?.length ?? 1);
  const lines = new LineIndex(text);
  const origins = new VariableOrigins(source.settings.variables);
  let repeated = { until: 0, times: 1, round: frames };
  return frames.map((frame, index): Part => {
    const loop = loopOf(frame);
    if (loop)
      repeated = { until: index + loop.length, times: loop.max, round: frames.slice(index, index + loop.length) };
    const mostTimes = index < repeated.until ? repeated.times : 1;
    const open = origins.next(frame, mostTimes > 1 ? repeated.round : []);
    const own = [...loopFaults(frames, index), ...uncaptured(frame, (definedAt) => definedAt >= from)];
    const target = targetOf(frame, source);
    if ('code' in target) return { obstacles: located([target, ...own], { frame, source }), findings: [] };
    const { line } = lines.positionAt(frame.start + placeOf(frame).start);
    const destination = destinationAfterLogins(frame, target, source, accounts);
    const part = prepare({ source, frame, line, target, destination, mostTimes, open }, checker);
    return { ...part, obstacles: [...part.obstacles, ...located(own, part.planned)] };
  });
}

function destinationAfterLogins(
  { tree }: EppFrame,
  { name, dialect, profile }: Target,
  source: PlannedFrame['source'],
  accounts: Map<string, string>,
): Destination {
  const destination = destinationOf(name, dialect, profile);
  if (!profile) return destination;
  const session = `${profile.url} ${profile.clientId}`;
  const command = tree.root?.child('command');
  const login = command?.child('login', 'clID')?.value;
  if (login) accounts.set(session, login);
  const clientId = accounts.get(session) ?? source.clientIdOf?.(profile) ?? profile.clientId;
  if (command?.child('logout')) accounts.set(session, profile.clientId);
  return { ...destination, clientId: shownClientId(clientId, profile, source) };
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
  return errorAt(placeOf(frame), UNKNOWN_PROFILE, noSuchProfile(name, profileNames({ profiles })));
}
