import { window, workspace } from 'vscode';
import { controlReplyText, sendControl } from '../../client/practice-controls';
import { DIALECTS, findDialect } from '../../dialects';
import type { Dialect } from '../../epp/dialect';
import {
  ACTIONS,
  parametersOf,
  unmetRequirement,
  type ControlRequest,
  type Parameter,
} from '../../epp/practice-controls';
import { hasControl } from '../../practice';
import { sessionFor, type Sessions, type Target } from '../../runner/targets';
import type { LanguageServer } from '../editing/language-server';
import { openUntitled } from '../editors';
import { asNotice } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import { frameAtCursor } from '../profiles/status-bar';

/** What a caller may give so as not to be asked: the control's own values, and `dialect`. */
export type Given = Readonly<Record<string, unknown>> | undefined;

export interface ControlParts extends Sessions {
  readonly server: LanguageServer;
  readonly projects: Projects;
}

/** The dialect of the frame in hand is offered first. */
export async function pickDialect(given: Given, { server }: ControlParts): Promise<Dialect | undefined> {
  if (typeof given?.dialect === 'string') return findDialect(given.dialect);
  const editor = window.activeTextEditor;
  const inHand = editor && frameAtCursor(await server.framesOf(editor.document), editor)?.dialect;
  const items = DIALECTS.map((dialect) => ({
    dialect,
    label: dialect.title,
    description: dialect.id === inHand ? 'this frame’s' : '',
  }));
  const sorted = items.sort((a, b) => b.description.length - a.description.length);
  return (await window.showQuickPick(sorted, { title: 'Which practice registry?' }))?.dialect;
}

export async function control(name: string, given: Given, parts: ControlParts): Promise<string | undefined> {
  const target = await pickTarget(given, parts);
  const request = target && (await askValues(name, given, target.dialect));
  if (!target || !request) return undefined;
  const reply = await sendControl(await sessionFor(target, parts), request);
  const text = controlReplyText(reply);
  if (reply.letters.length > 0) await openUntitled('practice-mail.txt', text);
  else
    void (reply.ok ? window.showInformationMessage : window.showErrorMessage)(
      asNotice(`${target.dialect.title}: ${text}`),
    );
  return text;
}

/** The active profile if `epp practice` wrote it, and else the built-in registry. A real one is never meant. */
async function pickTarget(given: Given, parts: ControlParts): Promise<Target | undefined> {
  const { config, settings } = parts.projects.current;
  const profile = config.profiles.find(({ name }) => name === settings.profile);
  if (profile?.practice && workspace.isTrusted && !given?.dialect)
    return { name: profile.name, dialect: profile.dialect, profile };
  const dialect = await pickDialect(given, parts);
  return dialect && { name: 'practice', dialect };
}

async function askValues(name: string, given: Given, dialect: Dialect): Promise<ControlRequest | undefined> {
  const values: Record<string, string> = {};
  // The parameters of `act` are known only once its action is.
  for (let index = 0; ; index++) {
    const parameter = parametersOf({ name, values })[index];
    if (!parameter) return { name, values };
    const known =
      given?.dialect === undefined ? undefined : (given[parameter.name] ?? (parameter.isOptional ? '' : undefined));
    const value =
      known === undefined
        ? await ask({ ...parameter, choices: parameter.choices?.filter((choice) => hasControl(dialect, choice)) }, name)
        : String(known);
    if (value === undefined) return undefined;
    if (value !== '') values[parameter.name] = value;
  }
}

async function ask(parameter: Parameter, control: string): Promise<string | undefined> {
  const { description, choices, isOptional } = parameter;
  const title = `Practice registry: ${control}`;
  if (choices) {
    const items = choices.map((label) => ({ label, detail: ACTIONS.find(({ name }) => name === label)?.description }));
    return (await window.showQuickPick(items, { title, placeHolder: description }))?.label;
  }
  const validateInput = (text: string): string | undefined => {
    if (text.trim() === '') return isOptional ? undefined : 'This is needed.';
    const requirement = unmetRequirement(parameter, text.trim());
    return requirement && `It must be ${requirement}.`;
  };
  const prompt = isOptional ? `${description} It may be left empty.` : description;
  return (await window.showInputBox({ title, prompt, validateInput }))?.trim();
}
