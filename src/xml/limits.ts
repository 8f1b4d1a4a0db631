export const MAX_BYTES = 32 * 1024 * 1024;
export const MAX_BYTES_LABEL = '32 MB';
export const MAX_DEPTH = 200;
export const MAX_DIAGNOSTICS = 500;
