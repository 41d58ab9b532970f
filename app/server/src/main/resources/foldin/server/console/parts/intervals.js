// A chart of estimates, each with the range in which the truth lies.
import { h, styled } from '../dom.js';

/** @typedef {{name: string, estimate: number | null, low: number, high: number | null}} Interval */

/**
 * All rows share one scale, which has a line at zero. A range without a top runs off its end.
 * @param {Interval[]} rows
 * @param {(value: number) => string} spell
 */
export function intervals(rows, spell) {
  const known = rows.flatMap((row) => [row.low, row.estimate ?? 0, row.high ?? 1]);
  const [least, most] = [Math.min(0, ...known), Math.max(0, ...known)];
  const place = (/** @type {number} */ value) => `${(100 * (value - least)) / (most - least || 1)}%`;
  const lines = rows.map(({ name, estimate, low, high }) => {
    const range = high === null ? `${spell(low)} or more` : `${spell(low)} to ${spell(high)}`;
    const track = h(
      'div.track',
      { role: 'img', 'aria-label': range },
      h('span.range'),
      estimate !== null && h('span.dot'),
    );
    Object.entries({ zero: 0, low, high: high ?? most, dot: estimate ?? 0 }).forEach(([part, value]) =>
      styled(track, part, place(value)),
    );
    return h(
      'li',
      h('bdi.grow', name),
      h('b', estimate === null ? '–' : spell(estimate)),
      h('span.quiet', range),
      track,
    );
  });
  return h('ul.intervals', ...lines);
}
