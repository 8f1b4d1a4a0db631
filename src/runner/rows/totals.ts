import { describeDestination } from '../../config/destination';
import { countOf, listOf } from '../../text/phrases';
import { changeOf } from '../change';
import type { PlannedFrame } from '../plan';

interface Sum {
  readonly action: string;
  readonly object: string;
  count: number;
  months: number;
  withoutPeriod: number;
}

const BUYS_TIME = /^(?:register|renew)$/;

/** Adds up the changes of many rows, for one confirmation. */
export class Totals {
  changes = 0;
  /** The names of the production profiles that are changed. */
  readonly inProduction = new Set<string>();
  private readonly places = new Map<string, Map<string, Sum>>();

  add(planned: PlannedFrame): void {
    const change = changeOf(planned);
    if (!change) return;
    const { destination, mostTimes } = planned;
    const { action = 'whatever the registry makes of it', object = 'frame', months } = change.deed.tally ?? {};
    const place = `${destination.production ? 'PRODUCTION at ' : ''}${describeDestination(destination)}`;
    const sums = this.places.get(place) ?? new Map<string, Sum>();
    const said = mostTimes > 1 ? `${action}, up to ${mostTimes} times each` : action;
    const sum = sums.get(`${said} ${object}`) ?? { action: said, object, count: 0, months: 0, withoutPeriod: 0 };
    this.places.set(place, sums.set(`${said} ${object}`, sum));
    sum.count++;
    if (months) sum.months += months;
    else if (BUYS_TIME.test(action)) sum.withoutPeriod++;
    this.changes++;
    if (destination.production) this.inProduction.add(destination.profile);
  }

  /** Each destination, with lines such as "renew 400 domains, for 412 years in all". */
  get byPlace(): [place: string, lines: string[]][] {
    return [...this.places].map(([place, sums]) => [place, [...sums.values()].map(inWords)]);
  }
}

function inWords({ action, object, count, months, withoutPeriod }: Sum): string {
  const objects = countOf(count, object);
  const [, verb, now = ''] = /^(\w+)( now)?$/.exec(action) ?? [];
  const [years, rest] = [Math.floor(months / 12), months % 12];
  const time = listOf(
    [years > 0 && countOf(years, 'year'), rest > 0 && countOf(rest, 'month')].filter((part) => part !== false),
    'and',
  );
  const terms = [
    time && `for ${time} in all`,
    withoutPeriod > 0 &&
      (time
        ? `and ${withoutPeriod} of them for a period that is not known yet or not given`
        : 'for a period that is not known yet or not given'),
  ];
  return [verb ? `${verb} ${objects}${now}` : `${objects}: ${action}`, ...terms].filter(Boolean).join(', ');
}
