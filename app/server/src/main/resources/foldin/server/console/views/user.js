// Any user's history beside their recommendations, and what a support engineer does for them.
import { address, go, here, keep, keptNumber } from '../address.js';
import { api } from '../api.js';
import { card, h, heading } from '../dom.js';
import { ago, count, number, spelled } from '../format.js';
import { ACTS, attempt, confirmed } from '../parts/actions.js';
import { explanation } from '../parts/explanation.js';
import { checked, CONDITION_HINT, entries, field, input, onTyping } from '../parts/fields.js';
import { itemLink, itemRow, titleOf } from '../parts/items.js';
import { empty, loaded, noModel, Panel } from '../parts/panel.js';
import { recommendationTiles, sourceLabel } from '../parts/recommendations.js';
import { search } from '../parts/search.js';
import { verdict } from '../parts/stars.js';
import { userForm, userGrid, userList } from '../parts/users.js';
import { lookAt } from '../people.js';

/** @import {Filters, Tagged} from '../api.js' */
/** @import {Visit} from '../main.js' */

const PAGE = 10;
const DEEPEST = 1_000_000_000;

/** @param {string} user */
function unknown(user) {
  const bare = user.trim();
  const meant =
    bare !== user && bare !== '' && h('a', { href: address('users', { id: bare }) }, ` Did you mean ${bare}?`);
  return empty(
    'No history',
    'Foldin knows nothing of this id. Ids are exact text, and ␣ stands for a space.',
    meant || '',
  );
}

/** @param {string} user */
function historyCard(user) {
  const panel = new Panel();
  const total = h('span');

  /** @param {number} offset */
  function turnTo(offset) {
    keep({ from: offset > 0 ? String(offset) : '' });
    panel.load(
      () => api.history(user, PAGE, offset),
      (history) => {
        total.textContent = count(history.total, 'item');
        if (history.total === 0) return unknown(user);
        const rows = history.items.map((entry) =>
          h('li', h('div.grow', itemLink(entry), h('span.tags', ago(entry.time))), verdict(entry)),
        );
        const step = (/** @type {string} */ name, /** @type {number} */ to) =>
          h(
            'button',
            { 'data-key': name, click: () => turnTo(to) },
            (to === offset || to >= history.total) && { disabled: '' },
            name,
          );
        const range = h('span.quiet', rows.length > 0 && `${number(offset + 1)} to ${number(offset + rows.length)}`);
        const newer = Math.max(0, Math.min(offset, history.total) - PAGE);
        const pager = h('div.pager', step('Newer', newer), range, step('Older', offset + PAGE));
        return h('div', h('ul.rows', ...rows), (history.total > PAGE || offset > 0) && pager);
      },
    );
  }

  turnTo(keptNumber('from', 0, DEEPEST));
  return card('History', total, panel.element);
}

/**
 * The list under the filters, and why any item is not in it.
 * @param {string} user
 */
function listCards(user) {
  const [list, why, source] = [new Panel(), new Panel(), h('span')];
  const [tag, where] = ['tag', 'where'].map((name) => input(here().query.get(name) ?? ''));
  const form = h(
    'div.fields.across',
    field('tag', 'Only with these tags', tag),
    field('where', 'Condition', where, CONDITION_HINT),
  );
  /** @returns {Filters} */
  const filters = () => ({ tag: entries(tag.value), where: where.value.trim() });

  function explain() {
    const item = here().query.get('why');
    why.load(
      async () => (item ? api.explain(user, item, filters()) : null),
      (answer) => (answer ? h('div', h('h3', itemLink(answer)), explanation(answer)) : h('div')),
    );
  }

  function show() {
    keep({ tag: tag.value, where: where.value });
    list.load(
      () => checked(form, () => api.recommendations(user, 12, filters())),
      (answer) => {
        if (!answer) return empty('No list', 'Mend the field that is marked.');
        source.replaceChildren(sourceLabel(answer));
        return recommendationTiles(answer);
      },
    );
    explain();
  }

  /** @param {Tagged} item */
  function row(item) {
    const click = () => {
      keep({ why: item.item });
      explain();
    };
    return itemRow(item, h('button', { 'aria-label': `Why not ${titleOf(item)}?`, click }, 'Why not?'));
  }

  for (const control of [tag, where]) onTyping(control, show);
  show();
  const finder = search(3, (items) => h('ul.rows', ...items.map(row)), true);
  return [card('Recommendations', source, form, list.element), card('Why not this item?', null, finder, why.element)];
}

/** @param {string} user */
function dataButtons(user) {
  const save = async () => {
    const href = URL.createObjectURL(await api.exportUser(user));
    h('a', { href, download: `foldin-user-${user.replace(/[^\w.-]/g, '_').slice(0, 100)}.json` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  const erase = async () => {
    const consequence = 'Their history, their recorded lists and the ids merged into them go for good.';
    if (!(await confirmed(`Erase ${spelled(user)}?`, consequence, 'Erase for good'))) return;
    attempt(`Erasing ${spelled(user)}`, async () => {
      await api.erase(user);
      go(location.hash);
    });
  };
  return h(
    'div.actions',
    h('button', ACTS, { click: () => attempt(`Exporting ${spelled(user)}`, save) }, 'Export'),
    h('button', ACTS, { click: erase }, 'Erase'),
  );
}

/** No route lists users, so the audience of the most popular item gives some to start from. */
function suggestions() {
  return loaded(
    async () => {
      const [first] = (await api.popular(1)).items;
      return first ? api.audience(first.item, 24) : null;
    },
    (answer) => (answer ? userGrid(answer) : noModel()),
  );
}

/** @param {Visit} visit */
export function render({ query }) {
  const user = query.get('id');
  if (!user) {
    return [
      heading('Users', 'See anyone’s history beside what they are recommended.', userForm('users', '')),
      card('Some to start with', 'The audience of the most popular item', suggestions()),
    ];
  }
  lookAt(user);
  const similar = card(
    'Similar users',
    '1 is the very same taste',
    loaded(() => api.similarUsers(user), userList),
  );
  const map = h('a', { href: address('map', { id: user }) }, 'Show on the map');
  return [
    heading(spelled(user), map, h('div.actions.wrapping', userForm('users', user), dataButtons(user))),
    h('div.split', h('div.stack', historyCard(user), similar), h('div.column', ...listCards(user))),
  ];
}
