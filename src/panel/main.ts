import '@vscode/codicons/dist/codicon.css';
import { element, icon } from './dom';
import { highlighted } from './highlight';
import './panel.css';
import type { Entry, ToPanel } from './protocol';

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

function viewOf(entry: Entry): HTMLElement {
  const { request, response, result, failure } = entry;
  const outcome = result ? `${result.code ?? ''} ${result.meaning}` : 'No answer';
  const target = `${entry.isProduction ? 'PRODUCTION ' : ''}${entry.profile} · ${entry.registry}`;
  const view = element(
    'details',
    result?.ok ? 'ok' : 'failed',
    element(
      'summary',
      '',
      icon(result?.ok ? 'pass' : 'error'),
      element('b', '', entry.label),
      element('span', 'outcome', outcome),
      element('span', 'quiet', `${entry.ms} ms · ${target}`),
    ),
    ...[failure, ...entry.warnings].map((text) => text && element('p', 'warning', text)),
    request && element('h2', '', 'Request'),
    request && highlighted(request),
    response && element('h2', '', 'Response'),
    response && highlighted(response),
  );
  return Object.assign(view, { id: entry.id, open: entry.origin === 'user' || !result?.ok });
}

window.addEventListener('message', ({ data }: MessageEvent<ToPanel>) => {
  if (data.type === 'add') {
    for (const entry of data.entries) if (!document.getElementById(entry.id)) document.body.append(viewOf(entry));
  }
  (data.type === 'add' ? document.body.lastElementChild : document.getElementById(data.id))?.scrollIntoView();
});
acquireVsCodeApi().postMessage('ready');
