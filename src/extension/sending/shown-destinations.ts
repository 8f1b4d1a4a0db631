import { window, type TextDocument } from 'vscode';
import { destinationOf, isSameDestination, type Destination } from '../../config/destination';
import type { Plan, PlannedFrame } from '../../runner/plan';
import type { FrameSummary } from '../../server/protocol';

export interface Detour {
  readonly shown: Destination;
  readonly actual: Destination;
}

/** What the lenses of each document say, since a configuration can change without the editor hearing of it. */
export class ShownDestinations {
  private byDocument = new WeakMap<TextDocument, { version: number; frames: readonly FrameSummary[] }>();

  note(document: TextDocument, version: number, frames: readonly FrameSummary[]): void {
    this.byDocument.set(document, { version, frames });
  }

  /** The user has just chosen a profile, and knows better than lenses that are still to be redrawn. */
  forget(): void {
    this.byDocument = new WeakMap();
  }

  /** The first frame that would go elsewhere than was shown. `clicked` is what stood beside a lens that was clicked. */
  detourIn({ frames }: Plan, document: TextDocument, clicked?: Destination): Detour | undefined {
    const isVisible = window.visibleTextEditors.some((editor) => editor.document === document);
    const known = isVisible ? this.byDocument.get(document) : undefined;
    for (const [index, planned] of frames.entries()) {
      // After an edit the frames have moved, so it is enough that some lens names the destination.
      const lenses = known?.frames.filter(
        ({ start }) => known.version !== document.version || start === planned.frame.start,
      );
      const candidates = index === 0 && clicked ? [clicked] : (lenses ?? []).map(({ destination }) => destination);
      const [shown, actual] = [candidates[0], configuredFor(planned)];
      if (shown && !candidates.some((candidate) => leadsAlike(candidate, actual))) return { shown, actual };
    }
    return undefined;
  }
}

/** As a lens names it. */
export function configuredFor({ target }: PlannedFrame): Destination {
  return destinationOf(target.name, target.dialect, target.profile);
}

/** Which of the built-in practice registries answers is no cause to ask. */
function leadsAlike(shown: Destination, actual: Destination): boolean {
  return isSameDestination(actual.url ? shown : { ...shown, dialect: actual.dialect }, actual);
}
