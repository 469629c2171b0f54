const DAY = String.raw`(\d{4})(-?)(\d\d)\2(\d\d)`;
const TIME = String.raw`(\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?`;
const ZONE = String.raw`Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?`;
const ISO_8601 = new RegExp(`^${DAY}(?:[T ]${TIME} ?(${ZONE})?)?$`, 'i');

/** As in JavaScript, a day alone is midnight UTC and a time without a zone is local. */
export function parseDate(text: string): Date {
  const match = ISO_8601.exec(text.trim());
  if (!match) throw new TypeError('expected ISO 8601, such as 2024-03-09 or 2024-03-09T14:30:00Z');
  const [, year = '', , month = '', day = '', hour, minute = '00', second = '00'] = match;
  const [fraction = '', zone, sign, zoneHours = '00', zoneMinutes = '00'] = match.slice(8);

  // Date's own parser rolls 30 February over into March.
  const calendarDay = `${year}-${month}-${day}`;
  const midnight = new Date(calendarDay);
  if (midnight.getUTCDate() !== Number(day)) throw new RangeError('there is no such day');
  if (hour === undefined) return midnight;

  const milliseconds = fraction.padEnd(3, '0').slice(0, 3);
  const offset = zone === undefined ? '' : `${sign ?? '+'}${zoneHours}:${zoneMinutes}`;
  const date = new Date(`${calendarDay}T${hour}:${minute}:${second}.${milliseconds}${offset}`);
  if (Number.isNaN(date.getTime())) throw new RangeError('there is no such time');
  return date;
}
