const GLUE = 'At NASK addresses belong to a host object: create the host, and write its name directly in `ns`.';

export const habits: ReadonlyMap<string, string> = new Map([
  ['domain:hostObj', 'At NASK each name server has an `ns` of its own, with the name directly in it.'],
  ['domain:hostAttr', GLUE],
  ['domain:hostAddr', GLUE],
  ['secDNS:keyData', 'NASK takes DS records, not keys: give `dsData`.'],
]);
