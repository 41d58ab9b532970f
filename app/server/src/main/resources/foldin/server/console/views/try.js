// Try it: give stars or actions as a user of this browser's own, and watch the list follow.
import { address } from '../address.js';
import { api } from '../api.js';
import { card, h, heading, refill } from '../dom.js';
import { millis } from '../format.js';
import { ACTS, attempt, confirmed } from '../parts/actions.js';
import { field, select } from '../parts/fields.js';
import { itemLink, itemRow, titleOf } from '../parts/items.js';
import { Panel } from '../parts/panel.js';
import { recommendationTiles, sourceLabel } from '../parts/recommendations.js';
import { search } from '../parts/search.js';
import { wordsBefore } from '../parts/signals.js';
import { lightStars, ratingFor, starButtons, verdict } from '../parts/stars.js';
import { lookAt, ownUser } from '../people.js';

/** @import {HistoryItem, Named, Reason, Recommendations, Scale} from '../api.js' */

const LIST = 12;
const HISTORY = 1000;
const USUAL_TYPES = ['play', 'view', 'cart', 'purchase'];
const HINT = 'Give something stars, or press its ▶. The list follows, with no retrain.';

class Trial {
  user = ownUser();
  list = new Panel();
  given = h('div', { tabindex: '-1' });
  type = select(
    'play',
    USUAL_TYPES.map((type) => [type, type]),
  );
  erase = h('button.plain', ACTS, { click: () => this.startOver() }, 'Start over');
  past = card('Your history', this.erase, this.given);
  source = h('span');
  outcome = h('div.outcome', { role: 'status' }, h('span.hint', HINT));
  /** @type {Map<string, HistoryItem>} */
  history = new Map();
  /** @type {Scale | null} */
  scale = null;
  /** @type {string[]} */
  shown = [];
  /** Changes are sent one after another, so that they arrive in the order of the clicks. */
  queue = this.refresh();
  finder = search(6, (items) => this.light(h('ul.rows', ...items.map((item) => itemRow(item, this.buttons(item))))));

  constructor() {
    this.past.hidden = true;
    this.type.addEventListener('change', () => this.light(document.body));
  }

  /** @param {HTMLElement} within */
  light(within) {
    return lightStars(within, this.history, this.scale, this.type.value);
  }

  async startOver() {
    if (await confirmed('Start over?', 'All that you have given here is erased for good.', 'Erase it'))
      this.change('Starting over', 'erase', () => api.erase(this.user).then(() => true));
  }

  /** @param {Named} item */
  buttons(item) {
    return starButtons(
      item,
      (stars) =>
        this.change(`Rating ${titleOf(item)}`, `rate ${item.item}`, () =>
          api.rate(this.user, item.item, ratingFor(stars, this.scale)),
        ),
      () => {
        // With an id, an action that is tried again counts once.
        const [type, once] = [this.type.value, `console-${Date.now()}-${Math.random()}`];
        this.change(`Sending ${type} of ${titleOf(item)}`, once, () => api.act(this.user, item.item, type, once));
      },
    );
  }

  /**
   * @param {string} what
 * @param {string} key is shared by the changes that make up for each other

   * @param {() => Promise<boolean>} write
   */
  change(what, key, write) {
    const apply = async () => {
      const { answer: reflected, took } = await timed(write);
      await this.refresh((queryTook) => this.outcome.replaceChildren(...timing(reflected, took, queryTook)));
    };
    this.queue = this.queue.then(async () => {
      this.outcome.ariaBusy = 'true';
      await attempt(what, apply, { key });
      this.outcome.ariaBusy = 'false';
    });
  }

  /** @param {(queryMillis: number) => void} [done] */
  async refresh(done) {
    const before = places(this.list.element);
    await this.list.load(
      () =>
        Promise.all([
          timed(() => api.recommendations(this.user, LIST)),
          api.history(this.user, HISTORY, 0),
          api.models(),
          api.trending(),
        ]),
      ([{ answer, took }, history, models, trending]) => {
        this.scale = models.generations.find((each) => each.generation === models.live)?.ratingScale ?? null;
        const offered = [...this.type.options].map((option) => option.value);
        this.type.append(
          ...models.actionTypes.filter((type) => !offered.includes(type)).map((type) => h('option', type)),
        );
        this.remember(history.items);
        done?.(took);
        return this.light(
          this.tiles(
            answer,
            trending.items.map(({ item }) => item),
          ),
        );
      },
    );
    glide(this.list.element, before);
  }

  /** @param {HistoryItem[]} entries */
  remember(entries) {
    this.history = new Map(entries.map((entry) => [entry.item, entry]));
    this.past.hidden = false;
    this.light(this.finder);
    const rows = entries.map((entry) => {
      const click = () =>
        this.change(`Removing ${titleOf(entry)}`, `remove ${entry.item}`, () => api.remove(this.user, entry.item));
      const remove = h('button.plain', ACTS, { 'aria-label': `Remove ${titleOf(entry)}`, click }, '×');
      return h('li', h('div.grow', itemLink(entry), verdict(entry)), this.buttons(entry), remove);
    });
    refill(this.given, rows.length > 0 ? this.light(h('ul.rows', ...rows)) : h('p.quiet', 'Nothing yet.'));
  }

  /**
   * @param {Recommendations} answer
   * @param {string[]} rising
   */
  tiles(answer, rising) {
    // An item does not rise just because one above it went into the history.
    const before = this.shown.filter((item) => !this.history.has(item));
    this.shown = answer.items.map((item) => item.item);
    this.source.replaceChildren(sourceLabel(answer));
    return recommendationTiles(answer, {
      rising,
      because: (reason) => this.because(reason),
      more: (item, place) => ({
        label: before.length > 0 && movement(before.indexOf(item.item), place),
        control: this.buttons(item),
      }),
    });
  }

  /** @param {Reason} reason */
  because({ item, signal }) {
    const entry = this.history.get(item);
    const rating = entry?.rating ?? null;
    if (signal !== 'taste')
      return wordsBefore(
        signal,
        Object.keys(entry?.actions ?? {}).some((type) => /purchase|buy|order/i.test(type)),
      );
    if (rating === null) return 'Because you had';
    return rating > ratingFor(3, this.scale) ? 'Because you liked' : 'Because you rated';
  }
}

/**
 * @template T
 * @param {() => Promise<T>} ask
 */
async function timed(ask) {
  const start = performance.now();
  const answer = await ask();
  return { answer, took: performance.now() - start };
}

/**
 * @param {boolean} reflected
 * @param {number} write
 * @param {number} query
 */
function timing(reflected, write, query) {
  if (!reflected) return ['Kafka has it, but the service is behind, so the list may not show it yet.'];
  return [
    h('b', `Updated in ${millis(write + query)}`),
    `${millis(write)} through Kafka into your history, ${millis(query)} for the new list`,
  ];
}

/**
 * @param {number} from the place before, or -1
 * @param {number} to
 */
function movement(from, to) {
  if (from < 0) return h('span.badge.rose', 'new');
  return (
    from !== to && h(from > to ? 'span.badge.rose' : 'span.badge', `${from > to ? '↑' : '↓'} ${Math.abs(from - to)}`)
  );
}

/** @param {HTMLElement} list */
function places(list) {
  const tiles = [...list.querySelectorAll('[data-item]')];
  return new Map(tiles.map((tile) => [tile.getAttribute('data-item'), tile.getBoundingClientRect()]));
}

/**
 * Moves each tile from where it was, and fades the new ones in.
 * @param {HTMLElement} list
 * @param {ReturnType<typeof places>} before
 */
function glide(list, before) {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  for (const tile of list.querySelectorAll('[data-item]')) {
    const was = before.get(tile.getAttribute('data-item'));
    const is = tile.getBoundingClientRect();
    const start = was ? { translate: `${was.x - is.x}px ${was.y - is.y}px` } : { opacity: 0, scale: 0.94 };
    tile.animate([{ ...start, offset: 0 }], { duration: 450, easing: 'cubic-bezier(0.2, 0.8, 0.2, 1)' });
  }
}

export function render() {
  lookAt(ownUser());
  const trial = new Trial();
  const who = h('a', { href: address('users', { id: trial.user }) }, trial.user);
  return [
    heading('Watch it learn', h('span', 'What you give here is stored like any other event, as the user ', who, '.')),
    h(
      'div.split',
      h(
        'div.stack',
        card('Rate or play', null, field('type', 'The ▶ button sends the action', trial.type), trial.finder),
        trial.past,
      ),
      card('For you', trial.source, trial.outcome, trial.list.element),
    ),
  ];
}
