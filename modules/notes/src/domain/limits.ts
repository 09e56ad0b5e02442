/** As UTF-8. */
export const MAX_NOTE_BYTES = 5 * 2 ** 20;
export const TOO_LARGE = 'A note can hold at most 5 MiB.';

export const MAX_PATH = 500;
export const MAX_DEPTH = 32;
/** What file systems allow a name. */
export const MAX_NAME_BYTES = 255;

export const IMPORT = { zipBytes: 2 ** 30, files: 50_000, bytes: 2 * 2 ** 30, fileBytes: 100 * 2 ** 20 };
