import type { AnsweredExchange } from '../client/exchange';
import { loopOf } from '../language/directives/loops';
import { matchesCodes } from '../language/directives/vocabulary';
import { MASK } from '../secrets/masking';
import { listOf, quote } from '../text/phrases';
import type { Directive } from '../xml/directives';
import { fillVariables } from '../xml/variables';
import { xpathLiteral, searchIn } from '../xml/xpath';
import type { Check } from './outcome';
import type { PlannedFrame } from './prepare';

export interface Judgement {
  readonly ok: boolean;
  readonly checks: readonly Check[];
  readonly captured: ReadonlyMap<Directive, string>;
  /** The frame heads a loop that goes on. */
  readonly repeats: boolean;
}

interface Found {
  readonly values: readonly string[];
  /** Masking hides some of them. */
  readonly isSecret: boolean;
  readonly shown: string;
}

/** Holds an answer against its frame's `repeat`, `expect` and `capture` directives. */
export class Judge {
  private readonly captured = new Map<Directive, string>();
  private readonly searches = new Map<string, ReturnType<typeof searchIn>>();

  constructor(
    private readonly planned: PlannedFrame,
    private readonly exchange: AnsweredExchange,
  ) {}

  judge(round: number): Judgement {
    const { frame, source } = this.planned;
    const { result } = this.exchange;
    const named = (name: string): Directive[] => frame.directives.filter((directive) => directive.name === name);
    const loop = loopOf(frame);
    const end = loop && this.loopEnd(loop.directive, round);
    const repeats = loop !== undefined && !end?.ok;
    const expectations = repeats ? [] : named('expect').flatMap((directive) => this.expectation(directive));
    const namesCode = (directive: Directive, name: string): boolean =>
      matchesCodes(this.valueOf(directive, name) ?? '', result.code);
    const isExpected =
      named('expect').some((one) => namesCode(one, 'code')) || (!!loop && namesCode(loop.directive, 'until-code'));
    const passes = (result.ok || isExpected) && expectations.every(({ ok }) => ok);
    // The last answer of a loop is often the empty one, so there a capture may find nothing.
    const captures = passes
      ? named('capture')
          .map((one) => this.capture(one))
          .filter(({ ok }) => ok || !end?.ok)
      : [];
    const isOver = end && (end.ok || (passes && round >= loop.max));
    const { concealer } = source.memory;
    const broken = repeats && !passes ? [this.brokenLoop(loop.directive, round)] : [];
    const checks = [...(isOver ? [end] : []), ...broken, ...expectations, ...captures].map((check) => ({
      ...check,
      expected: concealer.words(check.expected),
      actual: concealer.words(check.actual),
    }));
    return { ok: passes && checks.every(({ ok }) => ok), checks, captured: this.captured, repeats };
  }

  private loopEnd(directive: Directive, round: number): Check {
    const [codes, xpath] = [this.valueOf(directive, 'until-code'), this.valueOf(directive, 'until')];
    const ok =
      (codes !== undefined && matchesCodes(codes, this.exchange.result.code)) ||
      (xpath !== undefined && this.holds(xpath));
    const condition = listOf(
      [codes && `the result code ${codes}`, xpath && quote(xpath)].filter((part): part is string => !!part),
      'or',
    );
    return {
      directive,
      ok,
      expected: `${condition} within ${round} rounds`,
      actual: ok ? `Ended in round ${round}` : 'to the bound without it',
    };
  }

  private brokenLoop(directive: Directive, round: number): Check {
    const { code } = this.exchange.result;
    const actual = `${code ?? 'none'} in round ${round}. To repeat through it, name that code in an \`expect\``;
    return { directive, ok: false, expected: 'a success in each round', actual };
  }

  private expectation(directive: Directive): Check[] {
    const [codes, xpath, equals, contains] = ['code', 'xpath', 'equals', 'contains'].map((name) =>
      this.valueOf(directive, name),
    );
    const { code, meaning } = this.exchange.result;
    const checks: Check[] = [];
    if (codes !== undefined) {
      checks.push({
        directive,
        ok: matchesCodes(codes, code),
        expected: `the result code ${codes}`,
        actual: `${code ?? 'none'} (${meaning})`,
      });
    }
    if (xpath === undefined) return checks;
    const { values, isSecret, shown: actual } = this.find(xpath);
    const wanted = (verb: string, value: string): string =>
      `${quote(xpath)} to ${verb} ${isSecret ? MASK : quote(value)}`;
    if (equals !== undefined)
      checks.push({ directive, ok: values.includes(equals), expected: wanted('be', equals), actual });
    if (contains !== undefined) {
      checks.push({
        directive,
        ok: values.some((value) => value.includes(contains)),
        expected: wanted('contain', contains),
        actual,
      });
    }
    if ((equals ?? contains) === undefined)
      checks.push({ directive, ok: this.holds(xpath), expected: `${quote(xpath)} to hold`, actual });
    return checks;
  }

  private capture(directive: Directive): Check {
    const [name = '', xpath = ''] = [this.valueOf(directive, 'name'), this.valueOf(directive, 'xpath')];
    const { values, isSecret, shown } = this.find(xpath);
    const [value] = values;
    const expected = `${quote(xpath)} to find a value for ${quote(name)}`;
    if (!value || value === 'NaN')
      return { directive, ok: false, expected, actual: value === '' ? 'an empty one' : shown };
    if (isSecret) this.planned.source.memory.concealer.add(value);
    this.captured.set(directive, value);
    return { directive, ok: true, expected, actual: `${name} = ${isSecret ? MASK : quote(value)}` };
  }

  private holds(xpath: string): boolean {
    return this.evaluate(`boolean(${xpath})`, this.exchange.revealed.response).values[0] === 'true';
  }

  private find(xpath: string): Found {
    const { revealed, response } = this.exchange;
    const { values, error } = this.evaluate(xpath, revealed.response);
    const masked = response === revealed.response ? values : this.evaluate(xpath, response).values;
    const isSecret = values.some((value, index) => value !== masked[index]);
    const shown = isSecret
      ? MASK
      : listOf(
          values.map((value) => (value ? quote(value) : 'an empty value')),
          'and',
          5,
        );
    return { values, isSecret, shown: error ? `an error: ${error}` : shown || 'nothing' };
  }

  private evaluate(xpath: string, xml = ''): { values: readonly string[]; error?: string } {
    const search = this.searches.get(xml) ?? searchIn(xml, this.planned.target.dialect.namespaces);
    this.searches.set(xml, search);
    return { values: [], ...search(xpath) };
  }

  private valueOf(directive: Directive, name: string): string | undefined {
    const value = directive.arguments.find((argument) => argument.name === name)?.value;
    if (value === undefined) return undefined;
    const { variables } = this.planned.frame;
    return name === 'xpath' || name === 'until' ? fillXPath(value, variables) : fillVariables(value, variables);
  }
}

function fillXPath(xpath: string, variables: PlannedFrame['frame']['variables']): string {
  return xpath.replace(/"[^"]*"|'[^']*'|\{\{[^{}]*\}\}/g, (piece) => {
    if (!piece.includes('{{')) return piece;
    const filled = fillVariables(piece.startsWith('{') ? piece : piece.slice(1, -1), variables);
    return piece.startsWith('{') && /^\d+(?:\.\d+)?$/.test(filled) ? filled : xpathLiteral(filled);
  });
}
