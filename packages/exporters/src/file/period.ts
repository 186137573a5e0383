/** How long one file lasts. */
export type Period = 'hour' | 'day' | 'month';

export const PERIODS: readonly Period[] = ['hour', 'day', 'month'];

const STAMP_LENGTHS = { hour: 13, day: 10, month: 7 };

export const STAMP_PATTERNS: Record<Period, string> = {
  hour: '\\d{4}-\\d\\d-\\d\\dT\\d\\d',
  day: '\\d{4}-\\d\\d-\\d\\d',
  month: '\\d{4}-\\d\\d',
};

/** The name of the period that holds a time: `2026-01-02T03`, `2026-01-02` or `2026-01`. Later ones sort later. */
export function stampOf(millis: number, period: Period, localTime: boolean): string {
  const offset = localTime ? new Date(millis).getTimezoneOffset() * 60_000 : 0;
  return new Date(millis - offset).toISOString().slice(0, STAMP_LENGTHS[period]);
}
