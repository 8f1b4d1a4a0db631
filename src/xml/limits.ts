export const MAX_BYTES = 32 * 1024 * 1024;
export const MAX_BYTES_LABEL = '32 MB';
export const MAX_DEPTH = 200;
export const MAX_DIAGNOSTICS = 500;

// What 256 MB of memory can hold, in one file or one frame on the wire. `too-many-parts.ts` raises them for a larger heap.
export const MAX_NODES = 600_000;
export const MAX_FRAMES = 20_000;
export const MAX_DIRECTIVES = 50_000;
export const MAX_VARIABLES = 100_000;
export const MAX_REFERENCES = 500_000;

export const MAX_JOINED_VALUE = 100_000;
export const MAX_ATTRIBUTES = 1000;
export const MAX_PREFIXES = 100;
export const MAX_SCOPES = 10_000;
