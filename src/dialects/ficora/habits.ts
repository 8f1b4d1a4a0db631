export const habits: ReadonlyMap<string, string> = new Map([
  ['contact:transfer', 'Ficora does not transfer contacts: create a new one in your own account.'],
  ['contact:status', 'At Ficora a contact has no statuses.'],
  ['secDNS:keyData', 'Ficora takes DS records, not keys alone: give `dsData`.'],
  ['domain:null', 'At Ficora a transfer key is withdrawn with `authInfo` in `rem`.'],
]);
