import { MarkupKind, type InitializeParams, type MarkupContent } from 'vscode-languageserver/node';
import { withoutMarkdown } from '../language/hover/markdown';
import { IS_WORKBENCH } from './protocol';

/** What the editor at the other end has said that it can take. */
export interface Abilities {
  readonly isWorkbench: boolean;
  readonly snippets: boolean;
  readonly labelDetails: boolean;
  readonly markdownInCompletions: boolean;
  readonly markdownInHovers: boolean;
  readonly nestedSymbols: boolean;
  readonly codeActions: boolean;
  readonly codeLinks: boolean;
  readonly prepareRename: boolean;
}

export function abilitiesIn({
  capabilities,
  initializationOptions,
}: Pick<InitializeParams, 'capabilities' | 'initializationOptions'>): Abilities {
  const { completion, hover, documentSymbol, codeAction, publishDiagnostics, rename } = capabilities.textDocument ?? {};
  const item = completion?.completionItem;
  return {
    isWorkbench: initializationOptions?.[IS_WORKBENCH] === true,
    snippets: item?.snippetSupport ?? false,
    labelDetails: item?.labelDetailsSupport ?? false,
    markdownInCompletions: item?.documentationFormat?.includes(MarkupKind.Markdown) ?? false,
    markdownInHovers: hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false,
    nestedSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
    codeActions: codeAction?.codeActionLiteralSupport !== undefined,
    codeLinks: publishDiagnostics?.codeDescriptionSupport ?? false,
    prepareRename: rename?.prepareSupport ?? false,
  };
}

export function markupOf(markdown: string, isUnderstood: boolean): MarkupContent {
  return isUnderstood
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: withoutMarkdown(markdown) };
}
