// How an item looks, wherever it appears.
import { address } from '../address.js';
import { h, styled } from '../dom.js';
import { currentUser } from '../people.js';

/** @import {Named, Tagged} from '../api.js' */
/** @import {Child} from '../dom.js' */

const UNTAGGED = '#8a90a3';
/** The attributes that may hold an image's address. */
const IMAGES = ['image', 'imageUrl', 'image_url'];
// prettier-ignore
const PALETTE = [
  '#5b6cf0', '#e5484d', '#12a594', '#f59b23', '#a855d9', '#2f9fe8', '#e8559f', '#62a830',
  '#a9713f', '#c9b11a', '#356b8c', '#f2764b', '#1d7a4f', '#9c2f5b', '#6bc6d6', '#a79af2',
];
const MET_TAGS = 'foldin.tags';
const PATTERNS = ['sun', 'rings', 'stripes', 'peak', 'dots', 'rays'];

/** @param {string} text */
function hashOf(text) {
  return [...text].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 16_777_619) >>> 0, 17);
}

/**
 * The first tags that this browser meets, which are the common ones, each keep a colour of their own. The others share them.
 * @param {string | undefined} tag
 */
export function colourOf(tag) {
  if (tag === undefined) return UNTAGGED;
  const met = /** @type {string[]} */ (JSON.parse(localStorage.getItem(MET_TAGS) ?? '[]'));
  if (!met.includes(tag) && met.length < PALETTE.length) {
    met.push(tag);
    localStorage.setItem(MET_TAGS, JSON.stringify(met));
  }
  return PALETTE[met.includes(tag) ? met.indexOf(tag) : (hashOf(tag) >>> 4) % PALETTE.length];
}

/** @param {Named} item */
export function titleOf(item) {
  return item.title || item.item;
}

/** @param {Named} item */
export function itemLink(item) {
  return h(
    'a.title',
    { href: address('items', { id: item.item, for: currentUser() }), title: titleOf(item) },
    h('bdi', titleOf(item)),
  );
}

/**
 * Without an image, an item gets its first tag's colour in a pattern that its id picks.
 * @param {Tagged} item
 * @param {...Child} labels
 */
export function cover(item, ...labels) {
  const hash = hashOf(item.item);
  const src = IMAGES.map((name) => String(item.attributes?.[name])).find((value) => /^https?:\/\//i.test(value));
  const error = (/** @type {Event} */ event) => /** @type {Element} */ (event.target).remove();
  const image = src !== undefined && h('img', { alt: '', loading: 'lazy', referrerpolicy: 'no-referrer', src, error });
  const art = h(`div.cover.${PATTERNS[(hash >>> 3) % PATTERNS.length]}`, image, ...labels);
  styled(art, 'at', `${30 + (hash % 53)}%`);
  return styled(art, 'tint', colourOf(item.tags[0]));
}

/** @param {Tagged} item */
export function tagLine(item) {
  return h('span.tags', item.available === false && h('span.pill.warn', 'Unavailable'), item.tags.join(' · '));
}

/**
 * @param {Tagged} item
 * @param {...Child} controls
 */
export function itemRow(item, ...controls) {
  return h('li', cover(item), h('div.grow', itemLink(item), tagLine(item)), ...controls);
}

/**
 * For a `.tiles` list.
 * @param {Tagged} item
 * @param {Child[]} labels to lay on the cover
 * @param {...Child} content
 */
export function itemTile(item, labels, ...content) {
  return h(
    'li',
    { 'data-item': item.item },
    cover(item, ...labels),
    h('div', itemLink(item), tagLine(item), ...content),
  );
}
