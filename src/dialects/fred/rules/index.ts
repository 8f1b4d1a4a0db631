import type { Rule } from '../../rule';

export const FRED_RULES: readonly Rule[] = [];
