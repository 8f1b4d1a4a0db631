import type { AnsweredExchange } from '../client/exchange';
import type { SendError } from '../client/send-error';
import type { Destination } from '../config/destination';
import type { Directive } from '../xml/directives';
import type { PlannedFrame } from './prepare';

/** How one directive fared: an expectation, a capture, the end of a loop, or a control. Nothing in it is secret. */
export interface Check {
  readonly directive: Directive;
  readonly ok: boolean;
  /** Completes "Expected …". */
  readonly expected: string;
  readonly actual: string;
}

/** One sending of one frame: the registry's answer, or why there is none. */
export type Outcome = {
  /** With the values that it was sent with. */
  readonly planned: PlannedFrame;
  /** As the plan has it. */
  readonly origin: PlannedFrame;
  /** Where it went, or would have gone. A built-in practice registry has its address by now. */
  readonly destination: Destination;
  readonly ok: boolean;
  readonly checks: readonly Check[];
  /** From 1, inside a `repeat`. */
  readonly round?: number;
  /** The frame heads a loop that goes on. */
  readonly repeats: boolean;
} & (
  | { readonly exchange: AnsweredExchange; readonly error?: undefined }
  | { readonly exchange?: undefined; readonly error: SendError }
);

/** Keeps a record of a run's changes. */
export interface Recorder {
  /** Just before the write. What it throws, a `SendError`, keeps the change here. */
  leaving(change: Leaving): void;
  /** For each change that `leaving` was told of. */
  ended(outcome: Outcome): void;
}

export type Leaving = Pick<Outcome, 'planned' | 'origin' | 'destination' | 'round'>;

/** `unanswered` is a query without an answer, which is safe to send again. */
export type Fate = 'answered' | 'unknown' | 'unanswered' | 'not-sent';

export function fateOf({ error, planned }: Outcome): Fate {
  if (!error) return 'answered';
  if (!error.wasSent) return 'not-sent';
  return planned.effect.isChange ? 'unknown' : 'unanswered';
}

export function wasSent({ error }: Outcome): boolean {
  return error?.wasSent ?? true;
}

export function describeCheck({ directive, ok, expected, actual }: Check): string {
  if (!ok) return `Expected ${expected}, but got ${actual}`;
  return directive.name === 'expect' ? `As expected: ${expected}` : actual;
}
