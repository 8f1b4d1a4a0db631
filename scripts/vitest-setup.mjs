import { build } from './build.mjs';

export async function setup() {
  if (process.env.EPP_SKIP_BUILD !== '1') await build();
}
