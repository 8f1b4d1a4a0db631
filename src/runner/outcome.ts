import type { AnsweredExchange } from '../client/exchange';
import type { SendError } from '../client/send-error';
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
  readonly ok: boolean;
  readonly checks: readonly Check[];
  /** From 1, inside a `repeat`. */
  readonly round?: number;
} & (
  | { readonly exchange: AnsweredExchange; readonly error?: undefined }
  | { readonly exchange?: undefined; readonly error: SendError }
);

export function wasSent({ error }: Outcome): boolean {
  return error?.wasSent ?? true;
}

export function describeCheck({ directive, ok, expected, actual }: Check): string {
  if (!ok) return `Expected ${expected}, but got ${actual}`;
  return directive.name === 'expect' ? `As expected: ${expected}` : actual;
}
