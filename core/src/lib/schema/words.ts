import { sentenceCase } from 'change-case';

const ACRONYMS = /\b(api|id|url|ip|sku|vat|isbn|iban|html|pdf|sms)(s?)\b/gi;

/** `closesOn` and `in_progress` as people write them. */
export function wordsOf(name: string): string {
  if (/[^\w-]/.test(name) || /^[A-Z\d]{2,3}$/.test(name)) return name.charAt(0).toUpperCase() + name.slice(1);
  return sentenceCase(name).replace(ACRONYMS, (_, word: string, plural: string) => word.toUpperCase() + plural);
}

/** For the middle of an English sentence. */
export function inSentence(words: string): string {
  return /^.[A-Z]/.test(words) ? words : words.charAt(0).toLowerCase() + words.slice(1);
}

export const nounOf = (name: string): string => inSentence(wordsOf(name));
