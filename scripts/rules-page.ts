import { DIALECTS } from '../src/dialects';
import type { Rule } from '../src/epp/rule';
import { GRAMMAR_CODES } from '../src/language/checking/grammar-codes';

const INTRODUCTION = `# Rules

<!-- Generated from the rules' own explanations by "npm run generate". -->

Every diagnostic has a code, which in the editor links to its entry here.

- An **error** is something that the registry is known to refuse, or to drop a part of.
- A **warning** depends on today's date, the operator's settings or the server's version, or is inferred.
- What a response breaks is at most a warning, and rules do not judge responses.

A rule's severity below is the worst that it reports. To turn any \`rule/\` or \`schema/\` code off or down, name it in
\`epp.config.json\` with \`off\`, \`hint\`, \`info\`, \`warning\` or \`error\`:

\`\`\`json
{ "rules": { "rule/host-name": "warning" } }
\`\`\`

The rules come from the registries' manuals and from other clients' experience. None was tried against a real registry.`;

export const ALL_RULES: readonly Rule[] = [...new Set(DIALECTS.flatMap(({ rules }) => rules))];

function audienceOf(rule: Rule): string {
  const dialects = DIALECTS.filter(({ rules }) => rules.includes(rule));
  if (dialects.length === DIALECTS.length) return 'Every registry';
  return [...new Set(dialects.map(({ title }) => title.replace(/ \d\.\d/, '')))].join(', ');
}

function entryOf({ code, title, severity, explanation }: Rule): string {
  return `### ${code}\n\n**${title}** (${severity})\n\n${explanation}`;
}

/** The text of docs/rules.md. */
export function rulesPage(): string {
  const sections = [...new Set(ALL_RULES.map(audienceOf))].flatMap((audience) => [
    `## ${audience}`,
    ...ALL_RULES.filter((rule) => audienceOf(rule) === audience).map(entryOf),
  ]);
  const grammar = Object.entries(GRAMMAR_CODES).map(([code, explanation]) => `### ${code}\n\n${explanation}`);
  return [INTRODUCTION, ...sections, '## XML, schemas and files', ...grammar].join('\n\n');
}
