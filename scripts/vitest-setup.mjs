export { buildForTests as setup } from './build.mjs';
