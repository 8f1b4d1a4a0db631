import { CodeLens, EventEmitter, workspace, type CodeLensProvider, type Command, type TextDocument } from 'vscode';
import { findDialect } from '../../dialects';
import { isBuiltInName } from '../../language/directives/built-ins';
import { isBeingEdited } from '../../language/editing/document';
import type { FrameSummary } from '../../server/protocol';
import { countOf } from '../../text/phrases';
import { findVariables } from '../../xml/variables';
import { kindOf, rangeOf } from '../documents';
import type { LanguageServer } from '../editing/language-server';
import { asLabel } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import { SHOW_SESSION } from './answer-markdown';
import type { FrameResults, InlineAnswer, Tone } from './frame-results';
import type { FramePlace } from './sender';
import type { ShownDestinations } from './shown-destinations';

const ICONS: Readonly<Record<Tone, string>> = {
  passed: 'pass',
  failed: 'error',
  unanswered: 'warning',
  waiting: 'loading~spin',
};

/** Above each frame: the way to send it, where it would go, and its last result. */
export class Lenses implements CodeLensProvider {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;

  constructor(
    private readonly server: LanguageServer,
    projects: Projects,
    private readonly results: FrameResults,
    private readonly shown: ShownDestinations,
  ) {
    projects.onDidChange(() => this.changed.fire());
    results.onDidChange(() => this.changed.fire());
  }

  async provideCodeLenses(document: TextDocument): Promise<CodeLens[]> {
    const { uri, version } = document;
    const all = await this.server.framesOf(document);
    const frames = all.filter(({ isCommand }) => isCommand);
    this.shown.note(document, version, frames);
    if (document.version === version) this.results.aim(document, frames);
    const lensAt = (start: number, command: Command): CodeLens =>
      new CodeLens(rangeOf(document, { start, end: start }), command);
    const text = document.getText();
    const onFile = (title: string, command: string, tooltip: string): Command => ({
      title,
      command,
      tooltip,
      arguments: [uri],
    });
    if (frames.length === 0) {
      const making = [
        onFile('$(diff) Make the update', 'epp.makeUpdate', 'Open the script that gets there. Nothing is sent'),
        onFile('Make the undo', 'epp.makeUndo', 'Open the script that leads back. Nothing is sent'),
      ];
      return all[0] && isBeingEdited(text) ? making.map((command) => lensAt(0, command)) : [];
    }
    const forRows = takesRows(text)
      ? [onFile('$(table) Run for each row', 'epp.runRows', 'Fill the variables in from a CSV file')]
      : [];
    const runAll = {
      title: `$(run-all) Run all · ${countOf(frames.length, 'frame')}`,
      command: 'epp.runAll',
      arguments: [uri],
    };
    const ofFrames = frames.flatMap((frame) => {
      const place: FramePlace = { offset: frame.rootStart + 1, version, destination: frame.destination };
      const send = { title: '$(play) Send to registry', command: 'epp.send', arguments: [uri, place] };
      return [send, targetOf(frame)].map((command) => lensAt(frame.rootStart, command));
    });
    const ofResults = this.results.of(document).flatMap(({ start, notes, answer, entry }) =>
      [...notes, { offset: answer.tag.start, title: titleOf(answer, document) }].map(({ offset, title }) =>
        lensAt(start + offset, {
          title,
          tooltip: 'Show in the session panel',
          command: SHOW_SESSION,
          arguments: [entry],
        }),
      ),
    );
    const preview = onFile('Preview', 'epp.preview', 'Show the final frames, and send nothing');
    return [
      ...(kindOf(document) === 'script' ? [lensAt(0, runAll), lensAt(0, preview)] : []),
      ...ofFrames,
      ...forRows.map((command) => lensAt(0, command)),
      ...ofResults,
    ];
  }
}

function targetOf({ destination: { profile, production }, dialect }: FrameSummary): Command {
  const title = `${production ? '$(warning) PRODUCTION: ' : ''}${asLabel(profile)} · ${findDialect(dialect)?.title}`;
  return { title, tooltip: 'Choose the profile that frames go to', command: 'epp.chooseProfile' };
}

/** The lens says it all only where the hint in the frame is turned off or cut short. */
function titleOf({ tone, verdict, text }: InlineAnswer, document: TextDocument): string {
  const hints = workspace.getConfiguration('editor.inlayHints', document);
  const isHinted = String(hints.get('enabled')).startsWith('on') && hints.get('maximumLength') === 0;
  return `$(${ICONS[tone]}) ${asLabel(isHinted ? verdict : text)}`;
}

function takesRows(text: string): boolean {
  const captured = new Set([...text.matchAll(/capture(?:\s+name)?=["']([^"']*)/g)].map(([, name]) => name));
  return findVariables(text).some(({ name }) => !isBuiltInName(name) && !captured.has(name));
}
