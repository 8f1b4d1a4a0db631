import { CodeLens, EventEmitter, Range, type CodeLensProvider, type Command, type TextDocument } from 'vscode';
import { findDialect } from '../dialects';
import type { FrameSummary } from '../server/protocol';
import type { FrameResults } from './frame-results';
import type { LanguageServer } from './language-server';
import type { Projects } from './projects';
import type { FramePlace } from './sender';
import { asLabel } from './text';

/** Above each frame: the way to send it, where it would go, and its last result. */
export class Lenses implements CodeLensProvider {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;

  constructor(
    private readonly server: LanguageServer,
    private readonly projects: Projects,
    private readonly results: FrameResults,
  ) {
    projects.onDidChange(() => this.changed.fire());
    results.onDidChange(() => this.changed.fire());
  }

  async provideCodeLenses(document: TextDocument): Promise<CodeLens[]> {
    const { uri, version } = document;
    const frames = (await this.server.framesOf(document)).filter(({ isCommand }) => isCommand);
    if (frames.length === 0) return [];
    const production = this.projects.of(document).config.profiles.filter((profile) => profile.production);
    const results = new Map(this.results.of(document).map((result) => [result.start, result]));
    return frames.flatMap((frame) => {
      const place: FramePlace = { offset: frame.rootStart + 1, version };
      const result = results.get(frame.rootStart);
      const commands: Command[] = [
        { title: '$(play) Send to registry', command: 'epp.send', arguments: [uri, place] },
        targetOf(
          frame,
          production.some(({ name }) => name === frame.profile),
        ),
        ...(result
          ? [{ title: result.title, tooltip: result.tooltip, command: 'epp.showSession', arguments: [result.entry] }]
          : []),
      ];
      const start = document.positionAt(frame.rootStart);
      return commands.map((command) => new CodeLens(new Range(start, start), command));
    });
  }
}

function targetOf({ profile = '', dialect }: FrameSummary, isProduction: boolean): Command {
  const title = `${isProduction ? '$(warning) PRODUCTION: ' : ''}${asLabel(profile)} · ${findDialect(dialect)?.title}`;
  return { title, tooltip: 'Choose the profile that frames go to', command: 'epp.chooseProfile' };
}
