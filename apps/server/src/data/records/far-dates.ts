const TIME_FIELDS = ['opensAt', 'dueAt', 'lateUntil'];

/**
 * Format 1 took a date that its time zone moved out of the years 0000 to 9999, and then could not read the class.
 * This gives each such date the nearest one that can be read.
 */
export function withReadableDates(record: Record<string, unknown>): Record<string, unknown> {
  return JSON.parse(JSON.stringify(record), (field, value: unknown) => {
    if (!TIME_FIELDS.includes(field) || typeof value !== 'string') return value;
    if (value.startsWith('+')) return '9999-12-31T23:59:59.999Z';
    return value.startsWith('-') ? '0000-01-01T00:00:00.000Z' : value;
  }) as Record<string, unknown>;
}
