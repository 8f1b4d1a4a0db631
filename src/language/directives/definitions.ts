/** A map that is never changed, yet takes a new entry without being copied: each version sees a part of one log. */
export class Definitions<T> {
  constructor(
    private readonly log: [name: string, value: T][] = [],
    private readonly places = new Map<string, number[]>(),
    private readonly length = 0,
  ) {}

  with(name: string, value: T): Definitions<T> {
    const { log, places, length } = this;
    // Another version has gone on from this one, so this branch needs a log of its own.
    if (log.length > length) {
      const copy = log.slice(0, length).reduce((so, entry) => so.with(...entry), new Definitions<T>());
      return copy.with(name, value);
    }
    log.push([name, value]);
    if (!places.get(name)?.push(length)) places.set(name, [length]);
    return new Definitions(log, places, length + 1);
  }

  get(name: string): T | undefined {
    const places = this.places.get(name) ?? [];
    let [low, high] = [0, places.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((places[middle] ?? 0) < this.length) low = middle + 1;
      else high = middle;
    }
    return this.log[places[low - 1] ?? this.log.length]?.[1];
  }

  has(name: string): boolean {
    return (this.places.get(name)?.[0] ?? this.length) < this.length;
  }

  keys(): string[] {
    return [...this.places.keys()].filter((name) => this.has(name));
  }
}
