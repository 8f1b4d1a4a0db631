import type { Rule } from '../../rule';

export const NASK_RULES: readonly Rule[] = [];
