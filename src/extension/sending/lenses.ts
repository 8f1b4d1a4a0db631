import { CodeLens, EventEmitter, workspace, type CodeLensProvider, type Command, type TextDocument } from 'vscode';
import { findDialect } from '../../dialects';
import type { FrameSummary } from '../../server/protocol';
import { countOf } from '../../text/phrases';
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
    const frames = (await this.server.framesOf(document)).filter(({ isCommand }) => isCommand);
    this.shown.note(document, version, frames);
    if (document.version === version) this.results.aim(document, frames);
    if (frames.length === 0) return [];
    const lensAt = (start: number, command: Command): CodeLens =>
      new CodeLens(rangeOf(document, { start, end: start }), command);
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
    const preview = {
      title: 'Preview',
      tooltip: 'Show the final frames, and send nothing',
      command: 'epp.preview',
      arguments: [uri],
    };
    return [
      ...(kindOf(document) === 'script' ? [lensAt(0, runAll), lensAt(0, preview)] : []),
      ...ofFrames,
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
