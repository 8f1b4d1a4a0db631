import { describeDestination } from '../config/destination';
import { maskSecrets } from '../secrets/masking';
import { describeEffect } from './change';
import type { PlannedFrame } from './plan';

/** A frame as it would leave. A value that is still to be captured stands in it as `{{name}}`. */
export interface Preview {
  readonly effect: string;
  readonly destination: string;
  readonly frame: string;
}

export function previewOf(planned: PlannedFrame, reveal = false): Preview {
  const { wire, source, destination } = planned;
  return {
    effect: describeEffect(planned),
    destination: `${destination.production ? 'PRODUCTION at ' : ''}${describeDestination(destination)}`,
    frame: reveal ? wire : maskSecrets(source.memory.concealer.xml(wire)),
  };
}
