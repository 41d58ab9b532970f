// A user's list, with the reason for each item.
import { h } from '../dom.js';

import { itemTile, titleOf } from './items.js';
import { empty, noModel } from './panel.js';
import { wordsAlone, wordsBefore } from './signals.js';

/** @import {Reason, Recommendations, Recommended} from '../api.js' */
/** @import {Child} from '../dom.js' */

/** @param {Recommendations} answer */
export function sourceLabel(answer) {
  if (answer.source === 'none') return h('span');
  const label = answer.source === 'personal' ? h('span.pill.good', 'Personal') : h('span.pill', 'Popular');
  return h(
    'span',
    label,
    answer.stale === true && h('span.pill.warn', 'From a standby'),
    `generation ${answer.generation}`,
  );
}

/**
 * @param {Recommendations} answer
 * @param {object} [own]
 * @param {string[]} [own.rising] the items that rise most
 * @param {(reason: Reason) => string} [own.because] the words before an item of the history
 * @param {(item: Recommended, place: number) => {label?: Child, control?: Child}} [own.more]
 */
export function recommendationTiles(
  answer,
  { because = (reason) => wordsBefore(reason.signal), more = () => ({}), rising = [] } = {},
) {
  if (answer.source === 'none') return noModel();
  if (answer.items.length === 0)
    return empty('Nothing is left', 'Every item is in the history, is unavailable, or fails a filter.');
  const tiles = answer.items.map((item, place) => {
    const { label = null, control = null } = more(item, place);
    const reason = item.because?.find((share) => share.contribution > 0);
    const alone =
      wordsAlone(item.signals ?? {}, rising.includes(item.item)) ??
      (answer.source === 'popular' && item.signals !== undefined && 'Popular with others');
    return itemTile(
      item,
      [
        h('span.rank', String(place + 1)),
        label,
        item.pinned === true && h('span.badge', 'pinned'),
        item.explored === true && h('span.badge', 'little known'),
        item.provisional === true && h('span.badge', 'new item'),
        item.predictedRating !== null &&
          h('span.badge.last', { title: 'Predicted rating' }, `★ ${item.predictedRating.toFixed(1)}`),
      ],
      reason !== undefined && h('p.because', `${because(reason)} `, h('bdi', titleOf(reason))),
      alone && h('p.because', alone),
      control,
    );
  });
  return h('ol.tiles', ...tiles);
}
