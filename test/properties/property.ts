import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'vitest';
import type { Span } from '../../src/text/finding';

const FIRST_SEED = Number(process.env.EPP_FUZZ_SEED ?? 1);
const FUZZ_MS = Number(process.env.EPP_FUZZ_MS ?? 0);

/** One batch of `numRuns` inputs. Under `npm run fuzz`, more batches with the next seeds, until its time is up. */
export function property<T>(title: string, numRuns: number, inputs: fc.Arbitrary<T>, check: (input: T) => unknown) {
  test(title, { timeout: FUZZ_MS + 120_000 }, () => {
    const end = Date.now() + FUZZ_MS;
    let seed = FIRST_SEED;
    do {
      fc.assert(
        fc.property(inputs, (input) => void check(input)),
        { seed: seed++, numRuns, includeErrorInReport: true },
      );
    } while (Date.now() < end);
  });
}

export function expectInside(text: string, spans: readonly (Span | undefined)[]) {
  const isInside = ({ start, end }: Span) =>
    Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= text.length;
  assert.deepEqual(
    spans.filter((span) => span && !isInside(span)),
    [],
  );
}

export function expectApart(spans: readonly Span[]) {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  assert.deepEqual(
    sorted.filter((span, index) => index > 0 && span.start < sorted[index - 1].end),
    [],
  );
}
