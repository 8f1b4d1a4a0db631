/** In days. docs/registries/nask.md says which are NASK's and which are ours. */
export const DAYS = {
  booking: 14,
  reservationFromFuture: 7,
  tasting: 5,
  expiryNotice: 14,
  EXPIRED: 15,
  BLOCKED: 30,
  DELETE_BLOCKED: 5,
  BOOK_BLOCKED: 5,
  TASTED_BLOCKED: 5,
  pendingHost: 7,
  unusedContact: 180,
  reportKept: 7,
  password: 365,
  passwordNotice: 7,
} as const;

export const TRANSFER_DAYS = { domain: 30, contact: 30, future: 5 } as const;
