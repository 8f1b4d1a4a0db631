import { DIALECTS } from '../../dialects';
import { CONTROLS, parametersOf, type Control, type Parameter } from '../../epp/practice-controls';
import type { Directive } from '../../xml/directives';

export const WRONG_DIRECTIVE = 'rule/directive';

const VARIABLE_NAME: Parameter['form'] = [/^[\p{L}_][\p{L}\d_.-]*$/u, 'a name of letters, digits, `_`, `.` and `-`'];
const CODES: NonNullable<Parameter['form']> = [
  /^\d[\dx]{3}(?:[\s,]+\d[\dx]{3})*$/,
  'result codes such as `2302`, `1300 1301` or `2xxx`',
];
const COUNT: Parameter['form'] = [/^[1-9]\d{0,3}$/, 'a whole number from 1 to 9999'];
const XPATH =
  'An XPath 1.0 expression on the answer. The dialect’s usual prefixes are bound, and `epp` to the envelope.';

const optional = (name: string, description: string, form?: Parameter['form']): Parameter => ({
  name,
  description,
  form,
  isOptional: true,
});

const OWN_DIRECTIVES: readonly Control[] = [
  {
    name: 'dialect',
    description: 'Checks and sends the frames from here on as this dialect.',
    parameters: [{ name: 'name', description: 'The dialect’s id.', choices: DIALECTS.map(({ id }) => id) }],
  },
  {
    name: 'set',
    description: 'Gives a variable its value from here on, unless `--var` gives it one.',
    parameters: [
      { name: 'name', description: 'The variable, used as `{{name}}`.', form: VARIABLE_NAME },
      { name: 'value', description: 'Its value, which may hold other variables.' },
    ],
  },
  {
    name: 'use',
    description: 'Sends the frames from here on to this profile.',
    parameters: [{ name: 'profile', description: 'The profile’s name.' }],
  },
  {
    name: 'expect',
    description: 'What the answer to this frame must be, or the run stops. Without a `code`, any 1xxx passes.',
    parameters: [
      optional('code', 'The result codes that pass, or `none` where a `fault` drops the answer.', [
        new RegExp(`${CODES[0].source}|^none$`),
        CODES[1],
      ]),
      optional('xpath', `${XPATH} By itself, it must find something or be true.`),
      optional('equals', 'One of the values that `xpath` finds must be this.'),
      optional('contains', 'One of the values that `xpath` finds must hold this.'),
    ],
  },
  {
    name: 'capture',
    description:
      'Keeps a value of this frame’s answer in a variable, for the frames after it. If there is none, the run stops.',
    parameters: [
      { name: 'name', description: 'The variable, used as `{{name}}`.', form: VARIABLE_NAME },
      { name: 'xpath', description: `${XPATH} The first value that it finds is kept.` },
    ],
  },
  {
    name: 'repeat',
    description:
      'Sends this frame again until its answer meets a condition. Its expectations are held against that last answer.',
    parameters: [
      optional('until', `${XPATH} The loop ends when it finds something or is true.`),
      optional('until-code', 'The loop ends at one of these result codes.', CODES),
      {
        name: 'max',
        description: 'The most rounds. If the condition still does not hold, the run stops.',
        form: COUNT,
      },
      optional(
        'frames',
        'How many frames a round has, this one included. The others are skipped in the last round.',
        COUNT,
      ),
      optional('wait', 'Seconds to wait between rounds.', [/^\d{1,4}(?:\.\d+)?$/, 'a number of seconds']),
    ],
  },
];

const MAIL_CAPTURE = optional(
  'capture',
  'A variable for the key or link in the newest of them. If there is none, the run stops.',
  VARIABLE_NAME,
);

export const DIRECTIVES: readonly Control[] = [
  ...OWN_DIRECTIVES,
  ...CONTROLS.map((control) => ({
    ...control,
    description: `Practice registry only, before this frame is sent. ${control.description}`,
  })),
];

export function isControl({ name }: Directive): boolean {
  return CONTROLS.some((control) => control.name === name);
}

export function valuesOf(directive: Directive): Record<string, string> {
  return Object.fromEntries(directive.arguments.map(({ name, value }) => [name, value]));
}

export function parametersOfDirective(directive: Directive): readonly Parameter[] {
  if (!isControl(directive)) return OWN_DIRECTIVES.find(({ name }) => name === directive.name)?.parameters ?? [];
  return [
    ...parametersOf({ name: directive.name, values: valuesOf(directive) }),
    ...(directive.name === 'mail' ? [MAIL_CAPTURE] : []),
  ];
}

/** The argument that names the variable which a directive defines. */
export function definingArgument({ name }: Directive): string | undefined {
  return name === 'set' || name === 'capture' ? 'name' : name === 'mail' ? 'capture' : undefined;
}

/** Where a frame goes and what a run may do must be known before it starts, so those arguments take no variables. */
export function takesVariables(directive: Directive, argument: string): boolean {
  const fixed = ['dialect', 'use'].includes(directive.name) || ['max', 'frames', 'wait', 'action'].includes(argument);
  return !fixed && argument !== definingArgument(directive);
}

export function isXPathArgument(argument: string): boolean {
  return argument === 'xpath' || argument === 'until';
}

/** `2302`, `1300 1301`, `2xxx` */
export function matchesCodes(codes: string, code: number | undefined): boolean {
  return codes
    .split(/[\s,]+/)
    .some(
      (pattern) =>
        pattern.length === 4 && [...pattern].every((digit, at) => digit === 'x' || digit === String(code)[at]),
    );
}
