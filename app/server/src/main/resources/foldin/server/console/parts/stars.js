// Five stars, and a button that sends an action.
import { h } from '../dom.js';
import { number } from '../format.js';
import { ACTS } from './actions.js';
import { titleOf } from './items.js';

/** @import {HistoryItem, Named, Scale} from '../api.js' */

const STARS = [1, 2, 3, 4, 5];
/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowRight: 1, Home: -STARS.length, End: STARS.length };

/**
 * The stars span the model's scale, except that they are themselves on a scale that ends at five.
 * @param {number} stars
 * @param {Scale | null} scale
 */
export function ratingFor(stars, scale) {
  if (scale === null || scale.low === scale.high || (scale.high === 5 && scale.low >= 0)) return stars;
  return Number((scale.low + ((stars - 1) / 4) * (scale.high - scale.low)).toPrecision(6));
}

/**
 * The stars are one stop for the Tab key, and the arrow keys move among them.
 * @param {Named} item
 * @param {(stars: number) => void} rate
 * @param {() => void} play
 */
export function starButtons(item, rate, play) {
  const stars = STARS.map((count) => {
    const label = count === 1 ? '1 star' : `${count} stars`;
    return h(
      'button.star',
      ACTS,
      { 'aria-label': label, 'data-key': `${count} ${item.item}`, click: () => rate(count) },
      '☆',
    );
  });
  stars.forEach((star, at) => {
    star.tabIndex = at === 0 ? 0 : -1;
    star.addEventListener('focus', () => stars.forEach((each) => (each.tabIndex = each === star ? 0 : -1)));
    star.addEventListener('keydown', (event) => {
      if (!Object.hasOwn(STEPS, event.key) || event.altKey || event.metaKey) return;
      event.preventDefault();
      stars[Math.min(Math.max(at + STEPS[event.key], 0), stars.length - 1)].focus();
    });
  });
  return h(
    'div.stars',
    { role: 'toolbar', 'aria-label': titleOf(item), 'data-rates': item.item },
    h('span', ...stars),
    h('button.play', ACTS, { 'data-key': `play ${item.item}`, click: play }),
  );
}

/**
 * Lights the stars that a history holds, and names the action on its button.
 * @template {Element} E
 * @param {E} within
 * @param {Map<string, HistoryItem>} history
 * @param {Scale | null} scale
 * @param {string} type
 */
export function lightStars(within, history, scale, type) {
  for (const group of within.querySelectorAll('[data-rates]')) {
    const rating = history.get(group.getAttribute('data-rates') ?? '')?.rating ?? -Infinity;
    group.querySelectorAll('.star').forEach((star, at) => {
      const lit = ratingFor(at + 1, scale) <= rating;
      star.ariaPressed = String(lit);
      star.textContent = lit ? '★' : '☆';
    });
    const play = group.querySelector('.play');
    for (const name of ['aria-label', 'title']) play?.setAttribute(name, type[0].toUpperCase() + type.slice(1));
  }
  return within;
}

/** @param {HistoryItem} entry */
export function verdict(entry) {
  return h(
    'span.verdict',
    entry.rating !== null && h('span', h('span.gold', '★ '), number(entry.rating)),
    ...Object.entries(entry.actions).map(([type, { count }]) => h('span', `${number(count)} × `, h('bdi', type))),
  );
}
