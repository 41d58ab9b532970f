// The signals of a score, in words.

/**
 * What each is, and how it explains an item: by words before an item of the history, or by words alone.
 * @type {Record<string, {name: string, before?: string, alone?: string}>}
 */
const SIGNALS = {
  taste: { name: 'Overall taste', before: 'Because of' },
  recent: { name: 'Likeness to the latest items', before: 'Because of the recent pick' },
  together: { name: 'Chosen by the same people', before: 'Often chosen with' },
  follows: { name: 'Often comes next', before: 'Often chosen after' },
  precedes: { name: 'Often comes before', before: 'Often chosen before' },
  types: { name: 'Views, carts and other actions', before: 'Follows from what was done with' },
  own: { name: 'Had it before', alone: 'Had before' },
  popularity: { name: 'Popularity', alone: 'Popular with others' },
  trend: { name: 'Popular lately, or rising', alone: 'Popular lately' },
  content: { name: 'A similar listing', before: 'Its listing resembles' },
};

/** @param {string} signal */
export function signalName(signal) {
  return SIGNALS[signal]?.name ?? signal;
}

/**
 * The words before the item of the history that a reason names.
 * @param {string} signal
 * @param {boolean} [bought] whether that item was bought
 */
export function wordsBefore(signal, bought = false) {
  const words = SIGNALS[signal]?.before ?? 'Because of';
  return bought ? words.replace('chosen', 'bought') : words;
}

/**
 * The strongest reason that names no other item, if it makes up a quarter of what speaks for the item.
 * @param {Record<string, number>} parts
 * @param {boolean} rising whether it is among the items that rise most. The trend also counts slow, steady use
 */
export function wordsAlone(parts, rising) {
  const inFavour = Object.entries(parts).filter(([, part]) => part > 0);
  const sum = inFavour.reduce((all, [, part]) => all + part, 0);
  const [signal] =
    inFavour.sort(([, a], [, b]) => b - a).find(([name, part]) => SIGNALS[name]?.alone && part >= sum / 4) ?? [];
  if (signal === 'trend' && rising) return 'Rising now';
  return signal === undefined ? null : (SIGNALS[signal].alone ?? null);
}
