import type { Rule } from '../../rule';

export const FICORA_RULES: readonly Rule[] = [];
