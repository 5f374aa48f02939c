import { InputError } from '../model/errors.js';
import type { Calendar } from './calendar.js';
import type { Holiday } from './foreknowledge.js';

export const HOLIDAYS_CREDIT =
  'Holidays are from the date-holidays project by commenthol and contributors (CC BY-SA 4.0).';

const DAY = 86_400_000;
/** Holidays are listed for so many years after the last sales. */
const YEARS_AHEAD = 3;

/** The holidays of a country or region, such as DE or DE-SH, in and after a history. */
export async function loadHolidays(code: string, { dates }: Calendar): Promise<Holiday[]> {
  // The package is large, so it is loaded only when holidays are asked for.
  const { default: Holidays } = await import('date-holidays');
  const [country, ...parts] = code.trim().toUpperCase().split(/[-_]/);
  const source = new Holidays();
  const countries = source.getCountries('en');
  if (!Object.hasOwn(countries, country)) {
    const named = Object.keys(countries).find((key) => countries[key].toUpperCase() === country);
    const example = named ?? (country === 'UK' ? 'GB' : 'DE, US or DE-SH');
    throw new InputError(
      `--holidays ${code} names no country with known holidays. Give an ISO country code, such as ${example}.`,
    );
  }
  const regions = Object.keys(source.getStates(country) ?? {});
  const region = regions.find((known) => known.toUpperCase() === parts.join('-'));
  if (parts.length > 0 && region === undefined) {
    const choice = regions.length > 0 ? `, or add one of its regions: ${regions.join(', ')}` : '';
    throw new InputError(
      `--holidays ${code} names no known region of ${countries[country]}. Give ${country} alone${choice}.`,
    );
  }
  source.init(country, region);

  const [first, last] = [dates[0], dates.at(-1)!].map((date) => new Date(date).getUTCFullYear());
  const holidays: Holiday[] = [];
  for (let year = first; year <= last + YEARS_AHEAD; year++) {
    for (const { date, name, type, start, end } of source.getHolidays(year, 'en')) {
      if (type === 'school') continue;
      const days = Math.max(1, Math.round((end.getTime() - start.getTime()) / DAY));
      for (let day = 0; day < days; day++) {
        const time = new Date(Date.parse(date.slice(0, 10)) + day * DAY);
        holidays.push({ date: time.toISOString().slice(0, 10), name, dayOff: type === 'public' });
      }
    }
  }
  return holidays;
}
