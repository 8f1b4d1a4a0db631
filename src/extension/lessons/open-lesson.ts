import { readdir, readFile } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { QuickPickItemKind, window, type QuickPickItem, type TextDocument } from 'vscode';
import { openUntitled } from '../editors';
import { asNotice } from '../foreign-text';
import { reach, watchForFix } from './walkthrough';

interface ExampleItem extends QuickPickItem {
  readonly path?: string;
}

const SHELVES = { lessons: 'Lessons', mistakes: 'Find the mistake' };
const REGISTRIES = new Map([
  ['epp', 'EPP'],
  ['standard', 'EPP'],
  ['nask', 'NASK'],
  ['fred', 'FRED'],
  ['ficora', 'Ficora'],
]);

/** Opens a copy of a file in `examples`. A menu may pass arguments of its own, hence `unknown`. */
export async function openLesson(examples: string, given?: unknown): Promise<void> {
  const paths = await listExamples(examples);
  const wanted = typeof given === 'string' ? given.replaceAll('\\', '/') : await pickExample(examples, paths);
  if (wanted === undefined) return;
  const path = paths.find((path) => [path, `examples/${path}`, path.replace(/^lessons\//, '')].includes(wanted));
  if (!path) {
    const message = asNotice(`There is no lesson "${wanted}". Give a path within examples/, or choose from the list.`);
    void window.showErrorMessage(message, 'Choose').then((chosen) => chosen && openLesson(examples));
    return;
  }
  const name = `${registryOf(path)}-${basename(path).replace(/^\d+-(?:(?:standard|nask|fred|ficora)-)?/, '')}`;
  const rows = await readFile(join(examples, path.replace(/\.\w+$/, '.csv')), 'utf8').catch(() => undefined);
  if (rows) await openUntitled(name.replace(/\.\w+$/, '.csv'), rows);
  const { document } = await openUntitled(name, asCopy(await readFile(join(examples, path), 'utf8')));
  noteOpened(document, path.endsWith('.eppx'));
}

/** It goes to the practice registry even where the chosen profile is a real one. */
function asCopy(text: string): string {
  return text.includes('<?epp use ') ? text : text.replace(/^<epp\b/m, '<?epp use profile="practice"?>\n$&');
}

function noteOpened(copy: TextDocument, isScript: boolean): void {
  reach(isScript ? 'openedLesson' : 'openedFrame');
  if (!isScript) watchForFix(copy);
}

async function listExamples(examples: string): Promise<string[]> {
  const paths = await readdir(examples, { recursive: true });
  return paths.filter((path) => /\.(eppx|xml)$/.test(path)).map((path) => path.replaceAll(sep, '/'));
}

async function pickExample(examples: string, paths: readonly string[]): Promise<string | undefined> {
  const items: ExampleItem[] = [];
  for (const [folder, label] of Object.entries(SHELVES)) {
    const shelf = paths.filter((path) => path.startsWith(`${folder}/`)).sort(byRegistry);
    items.push({ label, kind: QuickPickItemKind.Separator });
    for (const path of shelf) items.push(itemOf(path, await readFile(join(examples, path), 'utf8')));
  }
  const options = { title: 'Open a lesson', placeHolder: 'It opens as a copy, yours to change', matchOnDetail: true };
  // The walkthrough's own page takes the focus while it loads.
  return (await window.showQuickPick(items, { ...options, ignoreFocusOut: true }))?.path;
}

function registryOf(path: string): string {
  return path.split(/[/.-]/).find((word) => REGISTRIES.has(word)) ?? 'epp';
}

function byRegistry(a: string, b: string): number {
  const order = [...REGISTRIES.keys()];
  return order.indexOf(registryOf(a)) - order.indexOf(registryOf(b)) || a.localeCompare(b);
}

/** A lesson's first comment is a title and a summary. A mistake's only sets the scene, so its name is its title. */
function itemOf(path: string, text: string): ExampleItem {
  const comment = /<!--([^]*?)-->/.exec(text)?.[1] ?? '';
  const paragraphs = comment.split(/\n\s*\n/).map((paragraph) => paragraph.trim().replace(/\s+/g, ' '));
  const topic = basename(path, '.xml').split('-').slice(2).join(' ');
  const [title, detail] = path.endsWith('.eppx') ? paragraphs : [`Find the mistake (${topic})`, ...paragraphs];
  return { path, label: `${REGISTRIES.get(registryOf(path))}: ${title}`, detail };
}
