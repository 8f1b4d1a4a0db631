import { didYouMean, listOf, nearest, quote } from '../text/phrases';

/** What can be done to a practice registry from outside EPP. The editor, the command line and scripts share these words. */

/** Starts the `clTRID` of our own keep-alive, which a fault passes by. */
export const KEEP_ALIVE_ID = 'epp-keep-alive-';

export const PRACTICE_NAMESPACE = 'urn:epp-workbench:practice-1.0';

export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly isOptional?: boolean;
  readonly choices?: readonly string[];
  /** What the value must match, and the words for that. */
  readonly form?: readonly [pattern: RegExp, requirement: string];
}

export interface Control {
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly Parameter[];
}

export interface ControlRequest {
  readonly name: string;
  readonly values: Readonly<Record<string, string>>;
}

const OBJECT: Parameter = { name: 'name', description: 'The name of a domain or host, or the id of another object.' };
const DOMAIN: Parameter = { name: 'name', description: 'The name of the domain.' };
const STATUS: Parameter = { name: 'status', description: 'A status that only the registry sets, such as serverHold.' };
const REGISTRAR: Parameter = {
  name: 'registrar',
  description: 'Whose account; REG-A if left out.',
  choices: ['REG-A', 'REG-B'],
  isOptional: true,
};

export const FRED_RELEASES = ['2.46', '2.47', '2.48'] as const;
export type FredRelease = (typeof FRED_RELEASES)[number];

/** What the registry's own staff can do. Each dialect has those that its registry has. */
export const ACTIONS: readonly Control[] = [
  { name: 'set-status', description: 'Sets a server status on an object.', parameters: [OBJECT, STATUS] },
  { name: 'remove-status', description: 'Removes a server status from an object.', parameters: [OBJECT, STATUS] },
  {
    name: 'update',
    description:
      'Changes a domain’s holder, a contact’s e-mail address or a set’s technical contact, as the registry does when a holder asks it directly.',
    parameters: [
      OBJECT,
      { name: 'registrant', description: 'The id of the domain’s new holder.', isOptional: true },
      { name: 'email', description: 'The contact’s new e-mail address.', isOptional: true },
      { name: 'tech', description: 'The id of the nsset’s or keyset’s new technical contact.', isOptional: true },
    ],
  },
  { name: 'delete', description: 'Removes a domain, as after a court ruling.', parameters: [DOMAIN] },
  { name: 'block', description: 'Blocks a domain, as during a dispute.', parameters: [DOMAIN] },
  { name: 'unblock', description: 'Lifts a domain’s blockade.', parameters: [DOMAIN] },
  { name: 'lock', description: 'Puts a registry lock on a domain.', parameters: [DOMAIN] },
  { name: 'unlock', description: 'Takes the registry lock off a domain.', parameters: [DOMAIN] },
  {
    name: 'credit',
    description: 'Sets a registrar’s prepaid balance.',
    parameters: [
      { name: 'amount', description: 'The new balance.', form: [/^\d{1,7}(?:\.\d\d?)?$/, 'an amount such as 100.50'] },
      REGISTRAR,
    ],
  },
  {
    name: 'maintenance',
    description: 'Starts or ends a maintenance break.',
    parameters: [{ name: 'state', description: 'Whether the break is on.', choices: ['on', 'off'] }],
  },
  {
    name: 'expire-sessions',
    description:
      'Lets a registrar’s open sessions run out, so that its next command meets the registry’s answer to that.',
    parameters: [{ name: 'cause', description: 'Which limit was passed.', choices: ['idle', 'age'] }, REGISTRAR],
  },
  {
    name: 'win-auction',
    description: 'Ends the auction of a deleted name, so that only its winner can register it.',
    parameters: [DOMAIN, { name: 'registrant', description: 'The id of the contact that wins.' }],
  },
  {
    name: 'release',
    description: 'Makes the registry act as another release of its software, until the next reset.',
    parameters: [{ name: 'version', description: 'The release.', choices: FRED_RELEASES }],
  },
];

export const FAULTS = ['drop-before', 'drop-after', 'delay', 'split', 'session-ends'] as const;

export const CONTROLS: readonly Control[] = [
  {
    name: 'advance',
    description: 'Moves the registry’s clock forward, and carries out whatever falls due.',
    parameters: [
      {
        name: 'days',
        description: 'How many days to skip.',
        form: [/^(?:[0-3]?\d{1,3})(?:\.\d{1,6})?$/, 'a number of days, from 0 to below 4000'],
      },
    ],
  },
  {
    name: 'reset',
    description: 'Puts the registry back as it started: objects, clock, credit, messages and passwords.',
    parameters: [],
  },
  {
    name: 'confirm',
    description: 'Follows the link in a mail, as the registrant would, to confirm a pending transfer.',
    parameters: [{ name: 'name', description: 'The name of the domain or future.' }],
  },
  {
    name: 'act',
    description: 'Does something that only the registry can.',
    parameters: [{ name: 'action', description: 'What the registry does.', choices: ACTIONS.map(({ name }) => name) }],
  },
  {
    name: 'mail',
    description: 'Reads the mail and text messages that the registry would have sent.',
    parameters: [{ name: 'about', description: 'Only those about this name or id.', isOptional: true }],
  },
  {
    name: 'fault',
    description:
      'Makes the next command, other than a hello, login or logout, meet a bad day: the connection drops before it is carried out or after, the answer comes late or in pieces, or the session has ended.',
    parameters: [
      { name: 'kind', description: 'What goes wrong.', choices: FAULTS },
      {
        name: 'seconds',
        description: 'How long a delay is; 5 if left out.',
        isOptional: true,
        form: [/^\d{1,3}(?:\.\d{1,3})?$/, 'a number of seconds, below 1000'],
      },
    ],
  },
];

/** Those of `act` depend on its action. */
export function parametersOf({ name, values }: ControlRequest): readonly Parameter[] {
  const action = name === 'act' ? ACTIONS.find((candidate) => candidate.name === values.action) : undefined;
  return [...(CONTROLS.find((control) => control.name === name)?.parameters ?? []), ...(action?.parameters ?? [])];
}

/** Completes "It must be …", if the value will not do. */
export function unmetRequirement({ choices, form }: Parameter, value: string): string | undefined {
  if (choices && !choices.includes(value)) return listOf(choices.map(quote), 'or');
  return form && !form[0].test(value) ? form[1] : undefined;
}

export function controlMistake(request: ControlRequest): string | undefined {
  const names = CONTROLS.map(({ name }) => name);
  if (!names.includes(request.name)) {
    return `There is no control ${quote(request.name)}.${didYouMean(nearest(request.name, names)) || ` There are ${listOf(names.map(quote), 'and')}.`}`;
  }
  const parameters = parametersOf(request);
  for (const parameter of parameters) {
    const value = request.values[parameter.name];
    if (value === undefined && !parameter.isOptional)
      return `${quote(request.name)} needs ${quote(parameter.name)}. ${parameter.description}`;
    const requirement = value === undefined ? undefined : unmetRequirement(parameter, value);
    if (requirement) return `${quote(parameter.name)} must be ${requirement}.`;
  }
  const stranger = Object.keys(request.values).find((key) => !parameters.some(({ name }) => name === key));
  return stranger === undefined ? undefined : `${quote(request.name)} takes no ${quote(stranger)}.`;
}

/** `advance 31`, `act set-status taken.cz status=serverBlocked`: a bare word goes to the next parameter. */
export function controlFromWords([name = '', ...words]: readonly string[]): ControlRequest {
  const values: Record<string, string> = {};
  for (const word of words) {
    const [, key, value = word] = /^([a-z]+)=(.*)$/s.exec(word) ?? [];
    values[key ?? parametersOf({ name, values }).find((parameter) => !(parameter.name in values))?.name ?? word] =
      value;
  }
  return { name, values };
}

export function notPractice(profile: string): string {
  return `Only a practice registry can be controlled, and the profile ${quote(profile)} is not one. Use \`practice\`, or a profile that \`epp practice\` wrote.`;
}
