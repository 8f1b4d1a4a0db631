/* eslint-disable @typescript-eslint/no-require-imports -- only `require` can load a module at once and yet late */

/** Large libraries that most frames never need. Loading them all would double the start-up time. */
export const libraries = {
  crypto: (): typeof import('node:crypto') => require('node:crypto'),
  net: (): typeof import('node:net') => require('node:net'),
  glob: (): typeof import('tinyglobby') => require('tinyglobby'),
  matcher: (): typeof import('picomatch') => require('picomatch'),
  iconv: (): typeof import('iconv-lite') => require('iconv-lite'),
  idna: (): typeof import('tr46') => require('tr46'),
  phones: (): typeof import('libphonenumber-js/max') => require('libphonenumber-js/max'),
  suffixes: (): typeof import('tldts') => require('tldts'),
  dom: (): typeof import('@xmldom/xmldom') => require('@xmldom/xmldom'),
  xpath: (): typeof import('xpath') => require('xpath'),
};
