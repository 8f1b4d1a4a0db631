import { expect, it } from 'vitest';
import { DERIVED_FILES, derivedText } from '../scripts/derived-files';

it.each(DERIVED_FILES)('%s is current; "npm run generate" rewrites it', async (file) => {
  await expect(await derivedText(file)).toMatchFileSnapshot(`../${file}`);
});
