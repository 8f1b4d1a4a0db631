const NSSET =
  'At FRED a domain has no name servers of its own: create an nsset with them, and name that as the domain’s `nsset`.';
const STATUS = 'At FRED only the registry sets statuses.';

export const habits: ReadonlyMap<string, string> = new Map([
  ['domain:ns', NSSET],
  ['domain:hostObj', NSSET],
  ['domain:contact', 'At FRED a domain has only `admin` contacts. Technical ones belong to its nsset and keyset.'],
  ['domain:status', STATUS],
  ['contact:status', STATUS],
]);
