// The scenarios, and an editor whose preview follows each change.
import { address, go, keep } from '../address.js';
import { api } from '../api.js';
import { card, h, heading, refill } from '../dom.js';
import { spelled } from '../format.js';
import { ACTS, attempt, confirmed } from '../parts/actions.js';
import { draftFields, pin, pinsOf } from '../parts/draft.js';
import { experimentCard } from '../parts/experiment.js';
import { checked, entries, field, input, onTyping } from '../parts/fields.js';
import { itemLink, itemRow, titleOf } from '../parts/items.js';
import { empty, loaded, Panel } from '../parts/panel.js';
import { recommendationTiles, sourceLabel } from '../parts/recommendations.js';
import { search } from '../parts/search.js';

/** @import {Recommendations, Recommended, Scenario, Variant} from '../api.js' */
/** @import {Visit} from '../main.js' */

/** A single request does not take these. */
const ONLY_SAVED = ['windowHours', 'generation'];

/**
 * All but its experiment, which is started and ended by itself.
 * @param {Scenario | null} scenario
 * @returns {Scenario | null}
 */
function rulesOf(scenario) {
  return scenario && { ...scenario, variants: undefined };
}

class Editor {
  #preview = new Panel();
  #source = h('span');
  #state = h('span', { role: 'status' });
  #pins = h('div', { tabindex: '-1' });
  /** @type {Map<string, HTMLElement>} */
  #pinLinks = new Map();
  #name;
  #saved;
  #draft;
  #user;
  #basket;

  /**
   * @param {string} name
   * @param {Scenario | null} saved
   * @param {Visit} visit
   */
  constructor(name, saved, { query, signal }) {
    this.#name = name;
    this.#saved = saved;
    this.#draft = /** @type {Scenario} */ (JSON.parse(query.get('draft') ?? JSON.stringify(rulesOf(saved) ?? {})));
    this.#user = input(query.get('user') ?? '');
    this.#basket = input(query.get('items') ?? '');
    for (const control of [this.#user, this.#basket]) onTyping(control, () => this.#changed());
    const variants = saved?.variants ?? undefined;
    const buttons = h(
      'div.actions',
      h('button.primary', ACTS, { click: () => this.#save(this.#draft, variants) }, 'Save'),
      saved !== null && h('button', ACTS, { click: () => this.#delete() }, 'Delete'),
    );
    const viewer = h(
      'div.fields.across',
      field('user', 'For the user', this.#user, 'An id. Empty is a stranger'),
      field('items', 'About the items', this.#basket, 'Ids with commas between them: a basket, or an item’s page'),
    );
    this.element = h(
      'div',
      heading(spelled(name), this.#state, buttons),
      h(
        'div.split',
        h(
          'div.stack',
          card(
            'Rules',
            null,
            draftFields(this.#draft, () => this.#changed()),
          ),
          this.#pinCard(),
        ),
        h(
          'div.column',
          card('Preview', this.#source, viewer, this.#preview.element),
          saved !== null &&
            experimentCard(name, Boolean(variants?.length), (next) => this.#save(rulesOf(saved) ?? {}, next), signal),
        ),
      ),
    );
    this.#changed();
  }

  #pinCard() {
    const place = input('1', { type: 'number', min: '1' });
    const finder = search(4, (items) =>
      h(
        'ul.rows',
        ...items.map((item) =>
          itemRow(
            item,
            this.#pinButton(item, () => Number(place.value)),
          ),
        ),
      ),
    );
    return card('Pins', 'Items with a fixed place', this.#pins, field('pin', 'Pin at the place', place), finder);
  }

  /**
   * @param {{item: string, title: string | null}} item
   * @param {(() => number) | null} place null takes the pin out
   */
  #pinButton(item, place) {
    const verb = place ? 'Pin' : 'Unpin';
    const click = () => {
      pin(this.#draft, item.item, place && place());
      this.#changed();
    };
    return h('button', ACTS, { 'aria-label': `${verb} ${titleOf(item)}`, 'data-key': `pin ${item.item}`, click }, verb);
  }

  #changed() {
    const text = JSON.stringify(this.#draft);
    const unsaved = text !== JSON.stringify(rulesOf(this.#saved));
    keep({ draft: unsaved ? text : '', user: this.#user.value, items: this.#basket.value });
    this.#state.replaceChildren(unsaved ? h('span.pill.warn', 'Not saved') : h('span.pill.good', 'Saved'));
    const items = entries(this.#basket.value);
    const about = this.#draft.kind === 'similar' || this.#draft.kind === 'together';
    const request = {
      ...Object.fromEntries(Object.entries(this.#draft).filter(([name]) => !ONLY_SAVED.includes(name))),
      ...(this.#user.value !== '' && { user: this.#user.value }),
      ...(items.length > 0 && (about ? { items } : { plays: items.map((item) => ({ item })) })),
      explain: (this.#draft.kind ?? 'personal') === 'personal',
    };
    this.#preview.load(
      () => checked(this.element, () => api.preview(request)),
      (answer) => {
        this.#showPins(answer?.items ?? []);
        return answer ? this.#tiles(answer) : empty('No preview', 'Mend the field that is marked.');
      },
    );
  }

  /** @param {Recommended[]} listed */
  #showPins(listed) {
    const rows = [...pinsOf(this.#draft)].map(([item, place]) => {
      const shown = listed.find((each) => each.item === item);
      const named = shown ?? { item, title: null };
      const note = h('span.tags', `Place ${place}${shown ? '' : '. It is not in this preview'}`);
      return h('li', h('div.grow', shown ? itemLink(shown) : this.#linkTo(item), note), this.#pinButton(named, null));
    });
    refill(this.#pins, h('ul.rows', ...rows));
  }

  /**
   * It shows the id until the title has come, or for good if the item is unknown.
   * @param {string} item
   */
  #linkTo(item) {
    const link = this.#pinLinks.get(item) ?? h('div', itemLink({ item, title: null }));
    if (!this.#pinLinks.has(item))
      api.item(item).then(
        (details) => link.replaceChildren(itemLink(details)),
        () => {},
      );
    this.#pinLinks.set(item, link);
    return link;
  }

  /** @param {Recommendations} answer */
  #tiles(answer) {
    this.#source.replaceChildren(sourceLabel(answer));
    const { generation } = this.#draft;
    return h(
      'div',
      Boolean(generation) && h('p.notice', `This is the live model’s list. Users get generation ${generation}’s.`),
      recommendationTiles(answer, {
        more: (item, at) => ({ control: this.#pinButton(item, item.pinned ? null : () => at + 1) }),
      }),
    );
  }

  /**
   * The page is loaded again, and its address keeps what is still unsaved then.
   * @param {Scenario} rules
   * @param {Variant[] | undefined} variants
   */
  #save(rules, variants) {
    const scenario = { ...rules, variants };
    attempt(`Saving ${this.#name}`, async () => {
      const untouched = JSON.stringify(await savedOrNull(this.#name)) === JSON.stringify(this.#saved);
      const loss = 'It has changed since you opened it. Saving undoes that change, and may end an experiment.';
      if (!untouched && !(await confirmed('Replace the newer version?', loss, 'Replace it'))) return;
      if ((await checked(this.element, () => api.saveScenario(this.#name, scenario))) === null) {
        /** @type {HTMLElement | null} */ (this.element.querySelector('[aria-invalid=true]'))?.focus();
      } else if (this.element.isConnected) {
        const draft = JSON.stringify(this.#draft);
        keep({ draft: draft === JSON.stringify(rulesOf(scenario)) ? '' : draft });
        go(location.hash);
      }
    });
  }

  async #delete() {
    const consequence = 'Pages that ask for it get an error, and its experiments’ results are lost.';
    if (!(await confirmed(`Delete ${spelled(this.#name)}?`, consequence, 'Delete it'))) return;
    attempt(`Deleting ${this.#name}`, async () => {
      await api.deleteScenario(this.#name);
      go('#/scenarios');
    });
  }
}

/** @param {string} name */
async function savedOrNull(name) {
  // Asking for one that is not there would put an error into the browser's log.
  return (await api.scenarios()).scenarios.includes(name) ? api.scenario(name) : null;
}

/** @param {{scenarios: string[]}} answer */
function names({ scenarios }) {
  if (scenarios.length === 0) return empty('None yet', 'Name one above, such as home or basket.');
  const link = (/** @type {string} */ id) =>
    h('a.title', { href: address('scenarios', { id }) }, h('bdi', spelled(id)));
  return h('ul.people', ...scenarios.map((name) => h('li', link(name))));
}

/** @param {Visit} visit */
export function render(visit) {
  const name = visit.query.get('id');
  if (name) {
    const draw = (/** @type {Scenario | null} */ saved) =>
      visit.signal.aborted ? h('div') : new Editor(name, saved, visit).element;
    return [loaded(() => savedOrNull(name), draw)];
  }
  const named = input('', { 'aria-label': 'Name', placeholder: 'Name', required: '' });
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    go(address('scenarios', { id: named.value }));
  };
  return [
    heading(
      'Scenarios',
      'A scenario is the saved rules of one list on your site, which asks for it by name.',
      h('form.actions', { submit }, named, h('button.primary', 'New scenario')),
    ),
    card('Saved', null, loaded(api.scenarios, names)),
  ];
}
