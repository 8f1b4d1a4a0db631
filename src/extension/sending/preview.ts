import { basename } from 'node:path';
import type { Disposable } from 'vscode';
import type { Plan, PlannedFrame } from '../../runner/plan';
import { previewOf } from '../../runner/preview';
import { PREVIEW_SCHEME } from '../../server/protocol';
import { countOf, visible } from '../../text/phrases';
import { commentText } from '../../xml/escape';
import { showFile } from '../editors';
import { ReadOnlyTexts } from '../read-only-texts';

/** Shows the final frames of a plan, masked, each with its destination and effect. */
export class Previews implements Disposable {
  private readonly texts = new ReadOnlyTexts(PREVIEW_SCHEME);

  async show({ frames, errors, doubts, productionChanges }: Plan): Promise<void> {
    const heldBack = errors.length + doubts.length;
    const heading = comment([
      `A preview of ${countOf(frames.length, 'frame')}, with ${countOf(productionChanges.length, 'change')} in production. Nothing was sent.`,
      heldBack > 0 && `A send would be held back, because of ${countOf(heldBack, 'finding')}.`,
      frames.some(({ open }) => open.betweenRuns.size > 0) &&
        'A send makes random values anew, and fills in captured ones.',
    ]);
    const name = `Preview of ${basename(frames[0]?.source.file || 'frame').replace(/\.\w+$/, '')}.xml`;
    await showFile(this.texts.uriOf(name, `${[heading, ...frames.map(sectionOf)].join('\n\n')}\n`));
  }

  dispose(): void {
    this.texts.dispose();
  }
}

function sectionOf(planned: PlannedFrame): string {
  const { effect, destination, frame } = previewOf(planned);
  return `${comment([`Line ${planned.line}: ${effect}`, `To ${destination}`])}\n${frame.trim()}`;
}

function comment(lines: readonly (string | false)[]): string {
  return commentText(lines.filter((line) => line !== false).map(visible));
}
