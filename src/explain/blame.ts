import type { Dialect } from '../epp/dialect';
import { mappingOf, readCommand } from '../epp/envelope';
import { dataAttributes } from '../epp/replies/entries';
import { groupedBy } from '../epp/replies/table';
import { joined, oneLine } from '../epp/replies/words';
import { meaningOf } from '../epp/results';
import { MASK, maskSecrets, secretsIn } from '../secrets/masking';
import { holdsSecret } from '../secrets/secret-names';
import type { Finding } from '../text/finding';
import type { XmlElement } from '../xml/element';
import { MAX_DIAGNOSTICS } from '../xml/limits';
import { parseXml } from '../xml/parse';

/** The elements of a request that the registry's error names. Spans count as those of `request` do. */
export function blame(request: XmlElement, response: string, dialect: Dialect, otherwise?: XmlElement): Finding[] {
  const masked = maskSecrets(response, secretsIn(request.source.slice(request.start, request.end)));
  const results = parseXml(masked).root?.all('response', 'result') ?? [];
  const suspects = new Suspects(request);
  const command = readCommand(request);
  const findings = new Map<XmlElement, Finding>();
  for (const result of results.slice(0, MAX_DIAGNOSTICS)) {
    const code = Number(result.attributeValue('code'));
    if (!(code >= 2000)) continue;
    const general = reasonsIn(result, dialect) || result.child('msg')?.value;
    const named = quotesIn(result).flatMap(({ quoted, reason }) =>
      suspects.matching(quoted).map((element) => ({ element, reason: reason || general })),
    );
    const culprit =
      named.length === 0 && command ? (dialect.replies.culpritOf?.(result, command) ?? otherwise) : undefined;
    for (const { element, reason } of culprit ? [{ element: culprit, reason: general }] : named) {
      if (findings.has(element) || findings.size >= MAX_DIAGNOSTICS) continue;
      const message = joined(
        ' ',
        `The registry answered ${code}: ${meaningOf(code, dialect, request.source)}.`,
        oneLine(reason ?? ''),
      );
      const span = element.children[0] || element.selfClosing ? element.nameSpan : element.valueSpan;
      findings.set(element, { code: `registry/${code}`, severity: 'error', message, span });
    }
  }
  return [...findings.values()].sort((a, b) => a.span.start - b.span.start);
}

/** A refusal that names no value is marked at the object's name, or failing that at the command. */
export function blameOrName(request: XmlElement, response: string, dialect: Dialect): Finding[] {
  const verb = (request.child('command') ?? request.child('extension'))?.children[0];
  const name = verb?.descendants().find(({ local, children }) => (local === 'name' || local === 'id') && !children[0]);
  return blame(request, response, dialect, name ?? verb);
}

/** What each `value` holds: copies of elements, or bare text. */
function quotesIn(result: XmlElement): { quoted: XmlElement; reason: string | undefined }[] {
  return [...result.all('value'), ...result.all('extValue', 'value')]
    .flatMap((value) => {
      const reason = value.parent === result ? undefined : value.parent?.child('reason')?.value;
      return (value.children[0] ? value.children : [value]).map((quoted) => ({ quoted, reason }));
    })
    .filter(({ quoted }) => quoted.local !== 'reasonCode')
    .slice(0, MAX_DIAGNOSTICS);
}

function reasonsIn(result: XmlElement, dialect: Dialect): string {
  const details = result.all('extValue').flatMap((detail) => detail.descendants());
  const meanings = details.flatMap((element) => dialect.explainValue?.(element) ?? []);
  const reasons = details.filter(({ local }) => local === 'reason').map(({ value }) => value);
  return [...new Set(meanings[0] ? meanings : reasons)].join(' ');
}

/** The elements of a request, to be found again from a registry's loose copy of one. */
class Suspects {
  private readonly byName: ReadonlyMap<string, XmlElement[]>;
  private readonly byContent: ReadonlyMap<string, XmlElement[]>;

  constructor(request: XmlElement) {
    const elements = request.descendants();
    this.byName = groupedBy(elements, ({ local }) => local);
    this.byContent = groupedBy(elements, contentOf);
  }

  /** By name and content; by content alone, as NASK quotes a host for `domain:ns`; or as the only one of its name. */
  matching(quoted: XmlElement): XmlElement[] {
    const content = contentOf(quoted);
    const alike = (this.byContent.get(content) ?? []).slice(0, MAX_DIAGNOSTICS);
    const exact = alike.filter(({ local }) => local === quoted.local);
    if (exact[0]) return closest(exact, quoted);
    const leaves = alike.filter((element) => content && !element.children[0] && !/TRID$/.test(element.local));
    if (leaves[0]) return leaves;
    const [only, ...others] = closest(this.byName.get(quoted.local) ?? [], quoted);
    return only && others.length === 0 && mayBe(only, quoted) ? [only] : [];
  }
}

function contentOf(element: XmlElement): string {
  return joined(
    ' ',
    element.value.replace(/\s+/g, ' ').toLowerCase(),
    element.children.map(contentOf).join(' ').trim(),
  );
}

/** Narrows by namespace and by attributes, as far as that leaves any. */
function closest(elements: XmlElement[], quoted: XmlElement): XmlElement[] {
  const attributes = dataAttributes(quoted);
  const tests = [
    (element: XmlElement): boolean => mappingOf(element.namespace) === mappingOf(quoted.namespace),
    (element: XmlElement): boolean => attributes.every(({ name, value }) => element.attributeValue(name) === value),
  ];
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), elements);
}

/** A name or id with another value is another object, such as the host that stands in the way of a delete. */
function mayBe(element: XmlElement, quoted: XmlElement): boolean {
  if (quoted.local !== 'name' && quoted.local !== 'id') return true;
  const isHidden = element.unresolved || holdsSecret(element) || element.value.includes('{{');
  return isHidden || quoted.value === '' || quoted.value.includes(MASK);
}
