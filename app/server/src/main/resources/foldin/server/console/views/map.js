// The catalogue on two axes of the item factors, with one user among it.
import { here, keep } from '../address.js';
import { api } from '../api.js';
import { card, h, heading, refill, styled } from '../dom.js';
import { count, number } from '../format.js';
import { Atlas } from '../parts/atlas.js';
import { input, onTyping, select } from '../parts/fields.js';
import { colourOf, itemRow } from '../parts/items.js';
import { empty, loaded, noModel, Panel } from '../parts/panel.js';
import { userForm } from '../parts/users.js';
import { currentUser, lookAt, nameOf } from '../people.js';

/** @import {ItemMap, Listed, Tagged} from '../api.js' */
/** @import {Visit} from '../main.js' */

const TAG_BUTTONS = 24;
const MOST_TAGS = 1000;
const MOST_FOUND = 8;

/**
 * The tags, each with all the items that have it: the commonest as buttons, and the others in a menu.
 * @param {ItemMap} map
 * @param {string} chosen
 * @param {(tag: string) => void} choose
 */
function legend(map, chosen, choose) {
  const tags = [
    ...Map.groupBy(
      map.items.flatMap((item) => item.tags),
      (tag) => tag,
    ),
  ]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_TAGS);
  const rarer = tags
    .slice(TAG_BUTTONS)
    .map(([tag]) => tag)
    .sort();
  const menu = select(
    chosen,
    ['', ...rarer].map((tag) => [tag, tag || 'More tags']),
  );
  menu.ariaLabel = 'More tags';
  menu.dataset.key = 'menu';
  menu.addEventListener('change', () => choose(menu.value));
  const buttons = tags.slice(0, TAG_BUTTONS).map(([tag, { length }]) => {
    const click = () => choose(tag === chosen ? '' : tag);
    const state = { 'aria-pressed': String(tag === chosen), 'data-key': tag, click };
    return styled(h('button', state, h('bdi', tag), ' ', h('span.quiet', number(length))), 'tint', colourOf(tag));
  });
  return rarer.length > 0 ? [...buttons, menu] : buttons;
}

/**
 * @param {ItemMap} map
 * @param {Listed[]} best
 * @param {string} user
 * @param {AbortSignal} signal
 */
function page(map, best, user, signal) {
  if (map.generation === null) return h('section.card', noModel());
  const placed = new Set(map.items.map((item) => item.item));
  const tags = h('div.legend', { role: 'group', 'aria-label': 'Tags' });
  const lit = h('p.quiet', { role: 'status' });
  const marked = new Panel();
  const typed = input(here().query.get('q') ?? '', {
    type: 'search',
    placeholder: 'Find a title',
    'aria-label': 'Find on the map',
  });
  const emphasis = {
    tag: here().query.get('tag') ?? '',
    ringed: new Set(map.user ? best.map((item) => item.item) : []),
    named: /** @type {Set<string>} */ (new Set()),
  };
  const atlas = new Atlas(map, nameOf(user), pick, signal);

  /** @param {string} tag */
  function choose(tag) {
    emphasis.tag = tag;
    keep({ tag });
    refill(tags, ...legend(map, tag, choose));
    const all = count(map.items.length, 'item');
    const having = map.items.filter((item) => item.tags.includes(tag)).length;
    lit.textContent =
      tag === ''
        ? `The ${all} that are most popular, in their first tag’s colour.`
        : `${number(having)} of ${all} have this tag.`;
    atlas.show(emphasis);
  }

  /** @param {() => Promise<Tagged[] | null>} find */
  function mark(find) {
    marked.load(find, (items) => {
      emphasis.named = new Set(items?.slice(0, MOST_FOUND).map((item) => item.item));
      if (!signal.aborted) atlas.show(emphasis);
      if (items === null) return h('p.quiet', 'Or pick a point.');
      if (items.length === 0) return empty('Nothing matches', 'Try fewer words.');
      return h(
        'ul.rows',
        ...items
          .slice(0, MOST_FOUND)
          .map((item) => itemRow(item, !placed.has(item.item) && h('span.pill', 'Not on the map'))),
        items.length > MOST_FOUND && h('li.quiet', 'There are more. Add a word to narrow them down.'),
      );
    });
  }

  /** @param {Tagged} item */
  function pick(item) {
    keep({ item: item.item });
    mark(async () => [item]);
  }

  function find() {
    keep({ q: typed.value, item: '' });
    mark(async () => (typed.value.trim() ? (await api.search(typed.value, MOST_FOUND + 1, false)).items : null));
  }

  onTyping(typed, () => {
    atlas.showWhole();
    find();
  });
  choose(emphasis.tag);
  const picked = map.items.find((item) => item.item === here().query.get('item'));
  if (picked) pick(picked);
  else find();
  const list = map.user
    ? h('ol.rows', ...best.map((item) => itemRow(item)))
    : empty('Not on the map yet', 'A user appears once they have liked or played something.');
  return h(
    'div.split.reversed',
    h('section.card', tags, lit, atlas.element),
    h(
      'div.column',
      card('Marked', 'Named on the map', h('div.search', typed, marked.element)),
      card(`Best for ${nameOf(user)}`, map.user && 'Ringed on the map', list),
    ),
  );
}

/** @param {Visit} visit */
export function render({ query, signal }) {
  const user = query.get('id') || currentUser();
  lookAt(user);
  keep({ id: user });
  return [
    heading(
      'Map of the catalogue',
      'Items that the same people like lie together. Drag the map to move it, or use the arrow keys.',
      userForm('map', user),
    ),
    loaded(
      () => Promise.all([api.map(user), api.recommendations(user, 10)]),
      ([map, best]) => (signal.aborted ? h('div') : page(map, best.items, user, signal)),
    ),
  ];
}
