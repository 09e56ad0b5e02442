const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'] as const;

/** In steps of 1024, as limits are set. */
export function formatBytes(size: number, locale = 'en'): string {
  const step = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, size)) / 10));
  const options = {
    style: 'unit',
    unit: UNITS[step],
    unitDisplay: step === 0 ? 'long' : 'short',
    maximumFractionDigits: 1,
  } as const;
  return (size / 1024 ** step).toLocaleString(locale, options);
}
