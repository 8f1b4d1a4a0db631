import { SendError } from '../../client/send-error';
import { describeDestination } from '../../config/destination';
import { groupedBy } from '../../epp/replies/table';
import { isBuiltInName } from '../../language/directives/built-ins';
import { loopOf } from '../../language/directives/loops';
import type { Scope } from '../../language/directives/scope';
import { variableUses } from '../../language/directives/uses';
import { rereadFrame, type EppFrame } from '../../language/document';
import { quote } from '../../text/phrases';
import { variablesInFrame } from '../../xml/wire';
import { changeOf } from '../change';
import { definedBy } from '../open-variables';
import type { Plan, PlannedFrame } from '../plan';
import { capturedObjectOf, keyOf } from './identity';
import { JournalError, type EndedLine, type SendingLine, type StoredLine } from './lines';

/** A change that must not be sent again: it succeeded, it passed as an expected refusal, or its outcome is unknown. */
export interface EarlierChange extends SendingLine {
  readonly ended?: EndedLine;
}

/** A frame that a resumed run leaves out. */
export interface PassedOver {
  readonly origin: PlannedFrame;
  /** Absent for a query that led up to a change that is done. */
  readonly earlier?: EarlierChange;
  readonly isUnknown: boolean;
  /** It heads a loop that went on. */
  readonly repeats: boolean;
}

export function isUnknown({ ended }: EarlierChange): boolean {
  return ended?.event !== 'answered';
}

export function describeEarlier(earlier: EarlierChange): string {
  if (!isUnknown(earlier)) return `${quote(earlier.label)} was done before (${earlier.ended?.code}).`;
  const advice = earlier.settledBy ? `Send ${quote(earlier.settledBy)} to find out` : 'Find out at the registry';
  return `Outcome unknown: ${quote(earlier.label)} was sent before, and is not sent again. ${advice} whether it was carried out.`;
}

/** Matches a journal's changes with the frames of a plan, and tells a run what to leave out. */
export class Resumption {
  private readonly changes: readonly EarlierChange[];
  /** Those that the run has not met yet. */
  private readonly ofFrames = new Map<PlannedFrame, EarlierChange[]>();
  private readonly idle = new Set<PlannedFrame>();
  /** Random values that this run has made anew, for frames that went out with others. */
  private readonly replaced = new Set<string>();
  private readonly unsettled: EarlierChange[] = [];
  /** Those with an unknown outcome that no frame of the plan is. */
  readonly unmatched: readonly EarlierChange[];

  /** Throws a `JournalError` if the journal is of a run to another place. */
  constructor({ frames }: Plan, lines: readonly StoredLine[]) {
    this.changes = changesIn(lines);
    verifyDestinations(frames, this.changes);
    const byKey = groupedBy(this.changes, ({ key }) => key);
    for (const [key, alike] of groupedBy(frames.filter(changeOf), keyOf)) {
      const left = byKey.get(key) ?? [];
      for (const planned of alike) this.ofFrames.set(planned, left.splice(0, shareOf(planned, left, alike)));
    }
    this.unmatched = [...byKey.values()].flat().filter(isUnknown);
    this.findIdleFrames(frames);
  }

  /** What an earlier run has made of this frame, as far as the plan shows. */
  earlierOf(origin: PlannedFrame): PassedOver | undefined {
    const [earlier] = this.ofFrames.get(origin) ?? [];
    if (!earlier && !this.idle.has(origin)) return undefined;
    const ended = this.idle.has(origin) ? undefined : earlier?.ended;
    return { origin, earlier, isUnknown: !!earlier && isUnknown(earlier), repeats: ended?.repeats ?? false };
  }

  /** Why the frame is left out, or why it cannot be sent, or nothing if it is to be sent. `scope` is in force before it. */
  consult(origin: PlannedFrame, scope: Scope, round = 1): PassedOver | SendError | undefined {
    const isRestart = round > 1 && loopOf(origin.frame) !== undefined;
    const frame = rereadFrame(origin.frame, isRestart ? scope : scope.afterSettingsOf(origin.frame), '');
    const waiting = this.ofFrames.get(origin) ?? [];
    const captured = waiting[0] && capturedObjectOf(origin, frame.variables);
    const isKnown = variablesInFrame(frame.text).every(({ name }) => frame.variables(name) !== undefined);
    const index = waiting.findIndex((change) => !isKnown || change.captured === captured);
    if (index < 0 && !this.idle.has(origin)) return this.objection(origin, frame);
    if (index > 0) waiting.unshift(...waiting.splice(index, 1));
    const passed = this.earlierOf(origin);
    const earlier = waiting.shift();
    if (earlier && isUnknown(earlier)) this.unsettled.push(earlier);
    for (const value of earlier ? randomValuesIn(origin, frame) : []) this.replaced.add(value);
    return passed;
  }

  private objection(origin: PlannedFrame, frame: EppFrame): SendError | undefined {
    const { label, settledBy, isChange } = origin.effect;
    const held = (reason: string): SendError =>
      new SendError('held-back', 'command', `Held back: ${quote(label)} ${reason}`);
    const lost = variableUses(frame).find(({ name, scope }) => {
      const value = isBuiltInName(name) ? '' : scope.lookupFor('')(name);
      return value === undefined
        ? !this.isCapturedBy(origin, name)
        : [...this.replaced].some((one) => value.includes(one));
    });
    if (lost)
      return held(
        `needs ${quote(lost.name)}, whose value only the earlier run had: a journal keeps none. Give it with --var ${lost.name}=VALUE.`,
      );
    const isHere = ({ profile }: EarlierChange): boolean => profile === origin.destination.profile;
    const pending = isChange
      ? (this.unmatched.find((one) => isHere(one) && one.label === label) ??
        this.unsettled.find(
          (one) => isHere(one) && origin.mostTimes === 1 && one.settledBy === (settledBy?.label ?? ''),
        ))
      : undefined;
    return (
      pending &&
      held(
        `concerns the same object as ${quote(pending.label)}, whose outcome is unknown. Settle that, and send this frame without the journal.`,
      )
    );
  }

  /** A control on the frame itself gives the value just before it is sent. */
  private isCapturedBy({ frame }: PlannedFrame, name: string): boolean {
    return frame.directives.some((directive) => directive.name === 'mail' && definedBy(directive) === name);
  }

  /**
   * A query is left out if the next change is done, since it would no longer get the answer that it expects. So is a
   * whole loop. An `info` whose values are needed is asked again, unless the earlier run has changed its object.
   */
  private findIdleFrames(frames: readonly PlannedFrame[]): void {
    const touched = new Set(this.changes.map(({ settledBy }) => settledBy));
    let isNextDone = false;
    for (const unit of unitsOf(frames).reverse()) {
      const changes = unit.filter(changeOf);
      const [first] = unit;
      if (!first || first.effect.kind === 'login') continue;
      const hasRun = changes.some((planned) => this.ofFrames.get(planned)?.length);
      const asksAgain =
        unit.length === 1 &&
        /^\w+:info /.test(first.effect.label) &&
        !first.effect.label.includes('{{') &&
        !touched.has(first.effect.label) &&
        first.frame.directives.some(({ name }) => name === 'capture');
      const isOver = changes.length === 0 ? !asksAgain : loopOf(first.frame) !== undefined && hasRun;
      const isSettled = changes.every((planned) => !this.ofFrames.get(planned)?.some(isUnknown));
      if (isNextDone && isOver && isSettled) unit.forEach((planned) => this.idle.add(planned));
      if (changes.length > 0) isNextDone = hasRun || (isNextDone && loopOf(first.frame) !== undefined);
    }
  }
}

/** How many of the changes that are left were made by this frame. A loop's end where those of a frame like it begin. */
function shareOf(planned: PlannedFrame, left: readonly EarlierChange[], alike: readonly PlannedFrame[]): number {
  if (planned.mostTimes === 1) return 1;
  const later = alike.slice(alike.indexOf(planned) + 1);
  const end = left.findIndex(({ file, line }) => later.length > 0 && (file !== left[0]?.file || line !== left[0].line));
  return end < 0 ? left.length : end;
}

/** Each frame by itself, except that those of a loop stay together. */
function unitsOf(frames: readonly PlannedFrame[]): PlannedFrame[][] {
  const units: PlannedFrame[][] = [];
  for (let index = 0, planned = frames[0]; planned; planned = frames[index])
    units.push(frames.slice(index, (index += loopOf(planned.frame)?.length ?? 1)));
  return units;
}

function randomValuesIn({ source }: PlannedFrame, frame: EppFrame): string[] {
  const values = variablesInFrame(frame.text).map(({ name }) => (isBuiltInName(name) ? '' : frame.variables(name)));
  return [...source.memory.kept.values()].filter((made) => values.some((value) => value?.includes(made)));
}

/** The change was not made, so it may be sent again. */
export function isRepeatable({ event, ok, code }: EndedLine): boolean {
  return event === 'not-sent' || (event === 'answered' && !ok && Number(code) >= 2000);
}

export function changesIn(lines: readonly StoredLine[]): EarlierChange[] {
  const changes = new Map<number, EarlierChange>();
  for (const line of lines) {
    if (line.event === 'sending') changes.set(line.change, line);
    else if ('change' in line) {
      const sending = changes.get(line.change);
      if (isRepeatable(line)) changes.delete(line.change);
      else if (sending) changes.set(line.change, { ...sending, ended: line });
    }
  }
  return [...changes.values()];
}

/** At another address nothing would match, and so everything would be sent again. */
export function verifyDestinations(frames: readonly PlannedFrame[], changes: readonly EarlierChange[]): void {
  const targets = new Map(frames.map(({ target }) => [target.name, target.profile]));
  const urls = new Set([...targets.values()].map((profile) => profile?.url));
  const isReached = ({ profile, url }: EarlierChange): boolean =>
    urls.has(url) || (targets.has(profile) && !targets.get(profile));
  const moved = changes.find((change) => targets.has(change.profile) && !isReached(change));
  const stray = moved ?? (changes.some(isReached) ? undefined : changes[0]);
  if (stray)
    throw new JournalError(
      `The journal’s changes went to ${describeDestination(stray)}, where this run does not go. Resume with the same profile and address, or start a new journal.`,
    );
}
