/** In characters as people count them. */
export const LONG_POST = 50_000;
/** In UTF-16 units, which bounds what a character can be made of. */
export const MAX_CONTENT = 500_000;
export const UNITS_IN_CHARACTER = 40;

export const MAX = {
  images: 4,
  mentions: 50,
  hashtags: 50,
  labels: 20,
  links: 4,
  topFriends: 8,
  following: 5000,
  thread: 500,
};
export const PAGE = 20;
