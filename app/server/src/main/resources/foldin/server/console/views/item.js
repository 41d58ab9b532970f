// An item's listing, trend, neighbours and audience, and its place in one user's list.
import { go, keep } from '../address.js';
import { api } from '../api.js';
import { card, h, heading } from '../dom.js';
import { number, span, spelled } from '../format.js';
import { ACTS, attempt, confirmed } from '../parts/actions.js';
import { explanation } from '../parts/explanation.js';
import { cover, itemTile, titleOf } from '../parts/items.js';
import { empty, loaded } from '../parts/panel.js';
import { search } from '../parts/search.js';
import { userList } from '../parts/users.js';
import { currentUser, lookAt, nameOf } from '../people.js';

/** @import {ItemDetails, Items, Trend} from '../api.js' */
/** @import {Visit} from '../main.js' */

/** @param {Items} answer */
function tiles(answer) {
  if (answer.items.length === 0) return empty('None', 'No other item is available.');
  return h('ol.tiles', ...answer.items.map((item) => itemTile(item, [])));
}

/** @param {[string, string][]} pairs */
function facts(pairs) {
  return h('dl.facts', ...pairs.flatMap(([name, value]) => [h('dt', name), h('dd', h('bdi', value))]));
}

/** @param {ItemDetails} details */
function listing({ description, attributes }) {
  const pairs = Object.entries(attributes);
  return h(
    'div',
    description !== null && h('p.prose', description),
    pairs.length > 0
      ? facts(pairs.map(([name, value]) => [name, [value].flat().join(', ')]))
      : h('p.quiet', 'It has no attributes.'),
  );
}

/** @param {Trend | null} trend */
function trendOf(trend) {
  if (trend === null) return h('p.quiet', 'It is not among the items with the most users lately.');
  return h(
    'div',
    h(
      'p',
      trend.place === null ? 'It is not rising.' : `It is number ${trend.place} of the items that are rising now.`,
    ),
    h('h3', 'Its users beyond the first, where older ones count for less'),
    facts(
      trend.users.map((each) => [`About the last ${span(60 * each.halfLifeMinutes)}`, number(Math.round(each.users))]),
    ),
  );
}

/** @param {ItemDetails} details */
function availability(details) {
  const { item, available } = details;
  const title = titleOf(details);
  const click = async () => {
    const consequence = 'It leaves every list at once. You can put it back here.';
    if (available && !(await confirmed(`Withdraw ${title}?`, consequence, 'Withdraw it'))) return;
    attempt(`${available ? 'Withdrawing' : 'Putting back'} ${title}`, async () => {
      await api.setAvailable(item, !available);
      go(location.hash);
    });
  };
  return h('button', ACTS, { click }, available ? 'Withdraw' : 'Put back');
}

/**
 * @param {ItemDetails} details
 * @param {string} user
 */
function page(details, user) {
  const { item } = details;
  const labels = h(
    'span',
    !details.available && h('span.pill.warn', 'Unavailable'),
    details.provisional && h('span.pill.good', 'Newer than the model'),
    ...details.tags.map((tag) => h('span.pill', tag)),
    h('bdi', spelled(item)),
  );
  const top = h('div.hero', cover(details), heading(titleOf(details), labels, availability(details)));
  const own = [card('Listing', null, listing(details)), card('Trend', null, trendOf(details.trend))];
  if (!details.scorable) {
    const note = h('section.card', empty('Not in the model yet', 'It joins once two users have rated or played it.'));
    return h('div', top, h('div.split', h('div.stack', ...own), note));
  }
  const why = card(
    `Why, for ${nameOf(user)}`,
    null,
    loaded(() => api.explain(user, item), explanation),
  );
  const audience = card(
    'Audience',
    'Who would like it most, and has not had it',
    loaded(() => api.audience(item, 8), userList),
  );
  const together = card(
    'Goes with it',
    'Often in the same order or visit',
    loaded(() => api.together(item), tiles),
  );
  const similar = card(
    'Similar items',
    'The most alike first',
    loaded(() => api.similarItems(item), tiles),
  );
  return h('div', top, h('div.split', h('div.stack', ...own, why, audience), h('div.column', together, similar)));
}

/** @param {Visit} visit */
export function render({ query }) {
  const item = query.get('id');
  if (item) {
    const user = query.get('for') || currentUser();
    lookAt(user);
    keep({ for: user });
    return [
      loaded(
        () => api.item(item),
        (details) => page(details, user),
      ),
    ];
  }
  const finder = search(24, (items) => h('ol.tiles', ...items.map((each) => itemTile(each, []))), true);
  return [
    heading('Items', 'Open one to see its listing, what goes with it, and its audience.'),
    h('section.card', finder),
  ];
}
