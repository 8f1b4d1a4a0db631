/** The RFCs leave every period and price to the registry. The periods are those usual in generic top-level domains. */
export const DAYS = {
  addPeriod: 5,
  renewPeriod: 5,
  transferPeriod: 5,
  autoRenewPeriod: 45,
  redemptionPeriod: 30,
  pendingRestore: 7,
  pendingDelete: 5,
  pendingTransfer: 5,
} as const;

export const MOST_NAME_SERVERS = 13;
export const MOST_DNSSEC_RECORDS = 8;

/** In hundredths, as the credit is. */
const MONTHLY_PRICE = 1_00;
const PREMIUM_MONTHLY_PRICE = 50_00;
export const RESTORE_PRICE = 40_00;
export const CURRENCY = 'USD';

export function isPremium(name: string): boolean {
  return name.toLowerCase().startsWith('premium.');
}

export function priceOf(name: string, months: number): number {
  return months * (isPremium(name) ? PREMIUM_MONTHLY_PRICE : MONTHLY_PRICE);
}

/** Any name can be registered, but only in this zone must a host's domain be registered first. */
export const HOME_ZONE = 'example';
