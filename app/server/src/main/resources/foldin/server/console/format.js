// Numbers and times for a reader.

const significant = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const percentage = new Intl.NumberFormat('en', { style: 'percent', maximumFractionDigits: 1 });
const relative = new Intl.RelativeTimeFormat('en');

/** @type {[Intl.RelativeTimeFormatUnit, number][]} */
const UNITS = [
  ['year', 31_536_000],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

/**
 * Three digits, or all the whole ones.
 * @param {number | null | undefined} value
 */
export function number(value) {
  if (typeof value !== 'number' || Number.isNaN(value)) return '–';
  return Math.abs(value) >= 100 ? Math.round(value).toLocaleString('en') : significant.format(value);
}

/** @param {number | null | undefined} share */
export function percent(share) {
  return typeof share === 'number' ? percentage.format(share) : '–';
}

/** @param {number} time in milliseconds */
export function millis(time) {
  return time >= 1000 ? `${number(time / 1000)}\u00a0s` : `${time >= 10 ? Math.round(time) : time.toFixed(1)}\u00a0ms`;
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** @param {number} seconds */
export function span(seconds) {
  const [unit, length] = UNITS.find(([, each]) => seconds >= each) ?? ['second', 1];
  return count(Math.round(seconds / length), unit);
}

/**
 * An id with the spaces shown that a page would hide: at its ends, in runs, and of odd kinds.
 * @param {string} id
 */
export function spelled(id) {
  return id.replace(/^\s|\s$|\s(?=\s)|(?<=\s)\s|[^\S ]|[\u200b\u2060]/g, '␣');
}

/** @param {string} time in ISO 8601; an imported event without one has the epoch */
export function ago(time) {
  if (Date.parse(time) === 0) return '';
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  const unit = UNITS.find(([, length]) => seconds >= length);
  return unit ? relative.format(-Math.floor(seconds / unit[1]), unit[0]) : 'just now';
}
