/** RFC 3339 dates. The engine's own parser and printer would take most of the time of a request. */

const fourCenturies = 146_097 * 86_400_000;

/** The time of a text that matches the pattern. NaN for a day that does not exist, such as 30 February. */
export function timeOf(text: string): number {
  const digit = (at: number) => text.charCodeAt(at) - 48;
  const pair = (at: number) => digit(at) * 10 + digit(at + 1);
  // Date.UTC takes the years 0 to 99 for 1900 to 1999.
  const year = pair(0) * 100 + pair(2) + 400;
  const month = pair(5) - 1;
  const day = pair(8);
  const midnight = Date.UTC(year, month, day) - fourCenturies;
  if (month < 0 || month > 11 || day < 1) return NaN;
  if (day > 28 && midnight + fourCenturies >= Date.UTC(year, month + 1)) return NaN;
  if (text.length === 10) return midnight;

  const isUtc = digit(text.length - 1) > 9;
  const zone = text.length - (isUtc ? 1 : 6);
  const offset = isUtc ? 0 : (pair(zone + 1) * 60 + pair(zone + 4)) * (text[zone] === "-" ? -1 : 1);
  let time = (pair(11) * 60 + pair(14) - offset) * 60 + pair(17);
  for (let at = 20; at < 23; at++) time = time * 10 + (at < zone ? digit(at) : 0);
  return midnight + time;
}

const two = (n: number) => (n < 10 ? `0${n}` : `${n}`);

/** Undefined for a date that has no such text. */
export function dateText(date: Date): string | undefined {
  const year = date.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999))
    return year >= 0 && year < 1000 ? date.toISOString() : undefined;
  const milliseconds = date.getUTCMilliseconds();
  const day = `${year}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}`;
  const time = `${two(date.getUTCHours())}:${two(date.getUTCMinutes())}:${two(date.getUTCSeconds())}`;
  return `${day}T${time}.${milliseconds < 100 ? "0" : ""}${two(milliseconds)}Z`;
}
