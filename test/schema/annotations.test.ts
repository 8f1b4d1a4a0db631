import { describe, expect, it } from 'vitest';
import { DIALECTS } from '../../src/dialects';
import { termsOf, type ElementDeclaration, type SimpleType } from '../../src/schema/model';
import { toRegExp } from '../../src/schema/patterns';
import { checker } from '../support/checking';

function everyElement(globals: readonly ElementDeclaration[]) {
  const elements = new Set(globals);
  for (const { type } of elements) {
    for (const term of termsOf(type.content))
      if (term.kind === 'element') term.options.forEach((option) => elements.add(option));
  }
  return [...elements];
}

const withMembers = (type: SimpleType | undefined): SimpleType[] =>
  type ? [type, ...(type.members ?? []).flatMap(withMembers)] : [];

describe.each(DIALECTS)('the schemas of $id', (dialect) => {
  const { namespaces } = dialect;
  const { model } = checker.everySchemaOf(dialect, {});
  const elements = everyElement(model.globals);
  const attributes = elements.flatMap(({ type }) => type.attributes);
  const types = [...elements.map(({ type }) => type.value), ...attributes.map(({ type }) => type)].flatMap(withMembers);

  it('cover each of its namespaces', () => {
    expect([...model.namespaces]).toEqual(expect.arrayContaining(Object.values(namespaces)));
  });

  it('explain every element, attribute, value and pattern', () => {
    const parts = [
      ...elements,
      ...attributes,
      ...types.flatMap(({ choices = [], patterns }) => [...choices, ...patterns]),
    ];
    expect(parts.length).toBeGreaterThan(200);
    expect(parts.filter(({ documentation }) => !documentation)).toEqual([]);
  });

  it('use only patterns that the model can apply', () => {
    expect(
      types.flatMap(({ patterns }) => patterns.flatMap(({ sources }) => sources)).filter((source) => !toRegExp(source)),
    ).toEqual([]);
  });
});
