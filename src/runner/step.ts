import type { AnsweredExchange } from '../client/exchange';
import { controlLabel, sendControl } from '../client/practice-controls';
import { SendError } from '../client/send-error';
import type { Session } from '../client/session';
import { destinationOf, type Destination } from '../config/destination';
import type { Profile } from '../config/profile';
import { isError, type Checker } from '../language/checking/checker';
import { loopOf } from '../language/directives/loops';
import type { Scope } from '../language/directives/scope';
import { isControl, valuesOf } from '../language/directives/vocabulary';
import { rereadFrame } from '../language/document';
import type { Directive } from '../xml/directives';
import { fillVariables } from '../xml/variables';
import type { Gate } from './gate';
import { Judge } from './judge';
import { uncaptured } from './obstacles';
import type { Check, Outcome, Recorder } from './outcome';
import { prepare, shownClientId, type PlannedFrame } from './prepare';
import { sessionFor, type Sessions } from './targets';

export interface StepOptions extends Sessions {
  readonly force?: boolean;
  /** For the rows after the first: a `reset` is where the whole run starts from. */
  readonly skipsReset?: boolean;
  readonly signal?: AbortSignal;
  readonly recorders?: readonly Recorder[];
  onStart?(planned: PlannedFrame): void;
  /** The frame that has started waits for the registry's rate limit until then, in milliseconds since 1970. */
  onWait?(until: number): void;
}

/** One sending of one frame: the directives before it, the frame, and the directives that look at its answer. */
export class Step {
  private readonly checks: Check[] = [];
  private planned: PlannedFrame;
  private destination: Destination;
  /** Those that have been told that this change is leaving. */
  private readonly told = new Set<Recorder>();

  /** `scope` is what is in force before the step, and afterwards what is in force after it. */
  constructor(
    private readonly origin: PlannedFrame,
    public scope: Scope,
    private readonly round: number | undefined,
    private readonly options: StepOptions & { readonly checker: Checker; readonly gate: Gate },
  ) {
    this.planned = origin;
    this.destination = origin.destination;
  }

  /** With an `objection`, the frame stays here. */
  async run(objection?: SendError): Promise<Outcome> {
    const end = await (objection ? Promise.reject(objection) : this.attempt()).catch((error: unknown) => {
      if (!(error instanceof SendError)) throw error;
      const foreseen = this.foreseen(error);
      return { error, ok: foreseen.length > 0, repeats: false, checks: [...this.checks, ...foreseen] };
    });
    const { planned, origin, destination, round } = this;
    const outcome = { planned, origin, destination, round, ...end };
    for (const recorder of this.told) recorder.ended(outcome);
    return outcome;
  }

  /** Silence passes only where the script has arranged it with a fault, and expects it. */
  private foreseen({ kind }: SendError): Check[] {
    const isArranged = kind === 'outcome-unknown' && this.checks.some(({ directive }) => directive.name === 'fault');
    return this.origin.frame.directives
      .filter((directive) => isArranged && directive.name === 'expect' && valuesOf(directive).code === 'none')
      .map((directive) => ({ directive, ok: true, expected: 'no answer', actual: 'none' }));
  }

  private async attempt(): Promise<Pick<Outcome, 'ok' | 'repeats' | 'checks'> & { exchange: AnsweredExchange }> {
    const { origin, options } = this;
    const { signal, onWait } = options;
    const session = await sessionFor(origin.target, options);
    if (!origin.target.profile)
      this.destination = destinationOf(origin.target.name, origin.target.dialect, session.profile);
    await this.applyDirectives(session);
    this.fillIn();
    const { planned } = this;
    const { wire, effect, source } = planned;
    options.onStart?.(planned);
    const beforeWrite = this.beforeWrite.bind(this);
    const { concealer } = source.memory;
    const exchange = await session.send(wire, { effect, signal, onWait, beforeWrite, concealer });
    const { ok, repeats, checks, captured } = new Judge(planned, exchange).judge(this.round ?? 1);
    for (const [directive, value] of captured) this.keep(directive, value);
    return { exchange, ok, repeats, checks: [...this.checks, ...checks] };
  }

  private beforeWrite(bytes: string, profile: Profile, sessionsClientId: string): void {
    const { planned, origin, round, options } = this;
    // A login names its own account.
    const clientId =
      planned.effect.kind === 'login'
        ? this.destination.clientId
        : shownClientId(sessionsClientId, profile, origin.source);
    const destination = (this.destination = { ...destinationOf(profile.name, profile.dialect, profile), clientId });
    options.gate.admit(origin, round ?? 1, bytes, destination);
    for (const recorder of planned.effect.isChange ? (options.recorders ?? []) : []) {
      if (this.told.has(recorder)) continue;
      recorder.leaving({ planned, origin, destination, round });
      this.told.add(recorder);
    }
  }

  private async applyDirectives(session: Session): Promise<void> {
    const { frame, target } = this.origin;
    if (!target.profile)
      this.scope = this.scope.withClock((await this.options.practice(target.name, target.dialect)).now);
    // What a loop's first frame sets, or does to the practice registry, is where the loop starts from.
    const isRestart = (this.round ?? 1) > 1 && loopOf(frame) !== undefined;
    for (const directive of frame.directives) {
      if (isRestart && (isControl(directive) || directive.name === 'set')) continue;
      if (directive.name === 'reset' && this.options.skipsReset) continue;
      if (isControl(directive)) await this.control(directive, session);
      else this.scope = this.scope.after(directive, frame.start);
    }
  }

  private async control(directive: Directive, session: Session): Promise<void> {
    const { concealer } = this.origin.source.memory;
    const lookup = this.scope.lookupFor(this.owner);
    const { capture, ...written } = valuesOf(directive);
    const values = Object.fromEntries(
      Object.entries(written).map(([name, value]) => [name, fillVariables(value, lookup)]),
    );
    const request = { name: directive.name, values };
    const reply = await sendControl(session, request, { signal: this.options.signal, concealer });
    this.scope = this.scope.withClock(reply.now);
    const key = reply.letters.findLast((letter) => letter.key)?.key;
    const ok = reply.ok && (capture === undefined || key !== undefined);
    const expected = concealer.words(reply.ok ? 'a message with a key or link' : `${controlLabel(request)} to work`);
    this.checks.push({ directive, ok, expected, actual: reply.ok && !ok ? 'none' : reply.text });
    if (!ok)
      throw new SendError(
        'held-back',
        'command',
        reply.ok ? `No mail or text message holds a key for \`${capture}\`.` : reply.text,
      );
    if (capture === undefined || key === undefined) return;
    concealer.add(key);
    this.keep(directive, key);
  }

  /** A frame whose values were not all known to the plan is checked again, now that they are. */
  private fillIn(): void {
    const { origin } = this;
    if (!origin.frame.text.includes('{{')) return;
    const frame = rereadFrame(origin.frame, this.scope, this.owner);
    const { planned, obstacles, findings } = prepare({ ...origin, frame }, this.options.checker);
    this.planned = planned;
    const [objection] = [
      ...obstacles,
      ...uncaptured(frame, () => false),
      ...(this.options.force ? [] : findings.filter(isError)),
    ];
    if (objection)
      throw new SendError('held-back', 'command', `Held back, with its variables filled in. ${objection.message}`);
  }

  private keep(directive: Directive, value: string): void {
    const { frame, source } = this.origin;
    const { name = '', capture = name } = valuesOf(directive);
    source.memory.captured.set(capture, value);
    this.scope = this.scope.defining(directive, frame.start, value);
  }

  /** The same as in the plan for the first round, so that its fresh values are the ones that were confirmed. */
  private get owner(): string {
    return (this.round ?? 1) > 1
      ? `${this.origin.frame.start} in round ${this.round}`
      : String(this.origin.frame.start);
  }
}
