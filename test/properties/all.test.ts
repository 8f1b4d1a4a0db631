import { describe } from 'vitest';

// One test file, so that the schemas and the samples are loaded once.
describe('parsers', async () => void (await import('./parsers')));
describe('language', async () => void (await import('./language')));
describe('secrets', async () => void (await import('./secrets')));
describe('libxml', async () => void (await import('./libxml')));
describe('regressions', async () => void (await import('./regressions')));
