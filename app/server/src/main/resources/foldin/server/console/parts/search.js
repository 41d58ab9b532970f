// A search of the catalogue that answers as the reader types. A view has one at most, and its address keeps it.
import { here, keep, keptNumber } from '../address.js';
import { api } from '../api.js';
import { h } from '../dom.js';
import { input, onTyping } from './fields.js';
import { empty, noModel, Panel } from './panel.js';

/** @import {Items, Listed} from '../api.js' */

const MOST_SHOWN = 600;

/**
 * Shows the popular items until something is typed.
 * @param {number} step how many at first, and how many more each time
 * @param {(items: Listed[]) => Node} draw
 * @param {boolean} [withdrawn] whether unavailable items are found too
 */
export function search(step, draw, withdrawn = false) {
  const results = new Panel();
  const typed = input(here().query.get('q') ?? '', {
    type: 'search',
    placeholder: 'Search by title or id',
    'aria-label': 'Search items',
    maxlength: '200',
  });

  /** @param {number} n */
  function show(n) {
    /** @param {Items} answer */
    function found({ items, generation }) {
      if (items.length === 0)
        return generation === null ? noModel() : empty('Nothing matches', 'Try fewer words, or an exact id.');
      const more =
        n + step > MOST_SHOWN
          ? h('p.quiet', 'There are more. Add a word to narrow them down.')
          : h('button.more', { 'data-key': 'more', click: () => change(n + step) }, 'Show more');
      return h('div', draw(items.slice(0, n)), items.length > n && more);
    }
    results.load(() => (typed.value.trim() ? api.search(typed.value, n + 1, withdrawn) : api.popular(n + 1)), found);
  }

  /** @param {number} n */
  function change(n) {
    keep({ q: typed.value, shown: n > step ? String(n) : '' });
    show(n);
  }

  onTyping(typed, () => change(step));
  show(keptNumber('shown', step, MOST_SHOWN));
  return h('div.search', typed, results.element);
}
