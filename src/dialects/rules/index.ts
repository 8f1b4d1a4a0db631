import type { Rule } from '../rule';

/** The rules of every dialect. */
export const COMMON_RULES: readonly Rule[] = [];
