import { fileURLToPath } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Profile } from '../config/profile';
import { projectOf, type EditorChoices } from '../config/project';
import type { CheckedFile, Checker } from '../language/checking/checker';
import { holdOptimiser } from '../language/checking/engine';
import type { CheckSettings } from '../language/document/check-settings';
import { FrameMemo } from '../language/document/frame-memo';
import { spanOf, type Finding } from '../text/finding';
import { fileKindOf, type FileKind } from '../xml/frames';
import { hasEppRoot, mayBecomeFrame } from '../xml/scan';
import { PREVIEW_SCHEME, SCRIPT_LANGUAGE } from './protocol';

const LONG_DOCUMENT = 20_000;

/** One version of an EPP document, read and checked. */
export interface Analysis extends CheckedFile {
  readonly document: TextDocument;
  readonly kind: FileKind;
  /** False for XML that is still empty, which gets completion and nothing else. */
  readonly isFrame: boolean;
  readonly settings: CheckSettings;
  readonly profiles: readonly Profile[];
}

/** Keeps the newest analysis of each open document, for every feature to share. */
export class Analyses {
  private readonly byUri = new Map<string, { version: number; analysis: Analysis | undefined }>();

  private readonly memos = new Map<string, { settings: string; memo: FrameMemo }>();

  constructor(
    private readonly checker: Checker,
    private readonly choices: () => EditorChoices,
  ) {}

  /** Undefined for XML that is not EPP. */
  of(document: TextDocument): Analysis | undefined {
    const known = this.byUri.get(document.uri);
    if (known?.version === document.version) return known.analysis;
    const analysis = this.analyse(document);
    this.byUri.set(document.uri, { version: document.version, analysis });
    return analysis;
  }

  forget(uri: string): void {
    this.byUri.delete(uri);
    this.memos.delete(uri);
  }

  private memoFor(uri: string, { profile, profiles, configured, schemas, rules }: CheckSettings): FrameMemo {
    const ofProfiles = profiles?.map(({ name, dialect, variables, practice, zones }) => [
      name,
      dialect?.id,
      variables,
      practice,
      zones,
    ]);
    const settings = JSON.stringify([profile, ofProfiles, configured?.glob, configured?.dialect.id, schemas, rules]);
    const known = this.memos.get(uri);
    const memo = known?.settings === settings ? known.memo : new FrameMemo();
    this.memos.set(uri, { settings, memo });
    return memo;
  }

  private analyse(document: TextDocument): Analysis | undefined {
    const text = document.getText();
    const kind = document.languageId === SCRIPT_LANGUAGE ? 'script' : fileKindOf(document.uri);
    const isFrame = kind === 'script' || (hasEppRoot(text) && !mayBecomeFrame(text));
    if (!(isFrame || mayBecomeFrame(text)) || document.uri.startsWith(`${PREVIEW_SCHEME}:`)) return undefined;
    if (text.length > LONG_DOCUMENT) holdOptimiser(false);
    const { config, settings, error } = projectOf(pathOf(document.uri), this.choices(), { text, kind });
    const { frames, findings } = this.checker.checkFile(text, kind, settings, this.memoFor(document.uri, settings));
    const mistakes = error ? [`This is checked without its configuration. ${error.message}`] : config.warnings;
    const notes = mistakes.map((message) => configurationFinding(message, frames[0]?.tree.root?.nameSpan));
    return { document, kind, isFrame, settings, profiles: config.profiles, frames, findings: [...notes, ...findings] };
  }
}

function configurationFinding(message: string, span = spanOf(0, 0)): Finding {
  return { code: 'rule/configuration', severity: 'warning', span, message };
}

function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}
