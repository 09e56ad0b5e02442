// For reading and searching what people wrote.
export { utf16Of } from '@/lib/core/decode-text';
export { suggest } from '@/lib/core/suggest';
export { fold } from './fold.js';
export { distinctTerms, lexemesOf, placeOf, termsIn, type Term } from './lexemes.js';
export { searcher } from './search-text.js';
