/** The zones of the built-in shells. */
export const SHELL_ZONES = [
  'head',
  'nav.top',
  'nav.main',
  'nav.bottom',
  'header.actions',
  'home.main',
  'overlay',
] as const;

/** Each model's screens have these, after its key: `crm.contact.details.side`. */
export const MODEL_ZONES = ['list.actions', 'details.actions', 'details.main', 'details.side'] as const;

/** An entry in `any.details.side` shows on every model's screens. */
export const ANY_MODEL = 'any';

/** `10-dashboard` gives the order 10 and the id `dashboard`. */
export const ZONE_FILE = /^(\d+)-([a-z0-9]+(?:-[a-z0-9]+)*)$/;

/** The groups of the navigation, in the order that they are shown. */
export const NAV_GROUPS = ['main', 'settings', 'operator'] as const;
