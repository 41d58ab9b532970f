// Whether the live model is good, against what, and what its signals are worth.
import { h } from '../dom.js';
import { count, number, percent } from '../format.js';
import { empty } from './panel.js';
import { intervals } from './intervals.js';
import { signalName } from './signals.js';
import { bars } from './users.js';

/** @import {Quality} from '../api.js' */

/** @param {Quality} quality */
function verdict({ behind, intervals: { model, popular, trending } }) {
  if (behind) return h('p.failure', 'The model is behind: a plain list of popular or trending items does better.');
  return model.low > Math.max(popular.high, trending?.high ?? 0)
    ? h('p.notice.good', 'The model is ahead of plain lists of popular and trending items.')
    : h('p.notice', 'It is too early to say whether the model beats plain lists of popular and trending items.');
}

/** @param {Quality | null | undefined} quality */
export function liveQuality(quality) {
  if (!quality?.samples)
    return empty('Not measured yet', 'Events are checked against their user’s list as they arrive.');
  const { model, popular, trending } = quality.intervals;
  const rows = [
    { name: 'The model', ...model },
    { name: 'Popular items', ...popular },
    ...(trending ? [{ name: 'Trending items', ...trending }] : []),
  ];
  return h(
    'div',
    verdict(quality),
    h('h3', `How often the item that a user chose next was in the top 10, in ${count(quality.samples, 'event')}`),
    intervals(rows, percent),
    quality.rmse !== null && h('p.quiet', `A predicted rating is typically off by ${number(quality.rmse)} (RMSE).`),
  );
}

/** @param {Record<string, number>} worth */
export function signalWorth(worth) {
  const rows = Object.entries(worth).sort(([, a], [, b]) => b - a);
  if (rows.length === 0)
    return empty('Not measured', 'This model ranks by taste alone, or had too few events to learn from.');
  return h(
    'div',
    h(
      'h3',
      'How much worse held-back events are predicted without it. Signals that say the same are each worth little',
    ),
    bars(rows.map(([signal, value]) => [h('span', signalName(signal)), value])),
  );
}
