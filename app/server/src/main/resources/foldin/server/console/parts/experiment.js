// Starts and ends a scenario's experiment, and says what it has found.
import { api } from '../api.js';
import { card, h, table, update } from '../dom.js';
import { ago, count, number, percent } from '../format.js';
import { ACTS, confirmed } from './actions.js';
import { field, input, select } from './fields.js';
import { intervals } from './intervals.js';
import { failure, loaded, poll } from './panel.js';

/** @import {Models, Outcome, Results, Variant} from '../api.js' */
/** @typedef {(variants: Variant[] | undefined) => unknown} Save */

const INTERVAL = 5000;

/** @type {[string, string, object][]} */
const RIVALS = [
  ['popular', 'The popular items', { kind: 'popular' }],
  ['varied', 'More variety', { diversity: 0.3 }],
  ['exploring', 'A tenth of the places for little-known items', { explore: 0.1 }],
  ['taste', 'Overall taste alone, without the other signals', { signals: ['taste'] }],
];

/** @param {number} share */
function signed(share) {
  return `${share > 0 ? '+' : ''}${percent(share)}`;
}

/** @param {Outcome} outcome */
function sentence({ variants, winner }) {
  const [control] = variants;
  const users = variants.reduce((sum, each) => sum + each.users, 0);
  const lift = variants.find((each) => each.name === winner)?.lift;
  if (users === 0) return 'No user has been shown these lists yet.';
  if (winner === null) return `After ${count(users, 'user')}, no variant is clearly the best yet.`;
  if (!lift) return `“${winner}” wins: more of its users convert than with any other variant.`;
  return `“${winner}” wins: at least ${percent(lift.low)} more of its users convert than with “${control.name}”.`;
}

/** @param {Outcome} outcome */
function findings(outcome) {
  const { variants } = outcome;
  const lifts = variants.flatMap(({ name, lift }) => (lift ? [{ name, ...lift }] : []));
  return h(
    'div',
    h(outcome.winner === null ? 'p.notice' : 'p.notice.good', sentence(outcome)),
    ...outcome.warnings.map((warning) => h('p.notice', warning)),
    h('h3', `Conversions beside “${variants[0].name}”. A range that clears the line at 0 is a real difference`),
    intervals(lifts, signed),
    table(
      ['Variant', 'Share', 'Users', 'Converted', 'Revenue'],
      variants.map((each) => [
        h('bdi', each.name),
        percent(each.share),
        number(each.users),
        `${number(each.conversions)} (${percent(each.conversionRate)})`,
        number(each.revenue),
      ]),
    ),
    h('p.quiet', 'A user converts by acting on an item that the list showed. You may look as often as you like.'),
  );
}

/** @param {Results} results */
function report(results) {
  const earlier = results.earlier.filter((each) => each.variants.length > 1);
  return h(
    'div',
    results.variants.length > 1 && findings(results),
    ...earlier.map((each) =>
      h('details', h('summary', `Ended ${ago(each.endedAt ?? each.startedAt)}`), findings(each)),
    ),
  );
}

/**
 * @param {Models} models
 * @param {Save} save
 */
function starter(models, save) {
  const kept = models.generations.map((each) => each.generation).filter((each) => each !== models.live);
  /** @type {typeof RIVALS} */
  const rivals = kept.map((generation) => [`generation ${generation}`, `Generation ${generation}`, { generation }]);
  rivals.unshift(...RIVALS);
  const rival = select(
    '',
    rivals.map(([name, words]) => [name, words]),
  );
  const share = input('50', { type: 'number', min: '1', max: '99', required: '' });
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const [name, , change] = rivals[rival.selectedIndex];
    save([
      { name: 'current', share: (100 - share.valueAsNumber) / 100 },
      { name, share: share.valueAsNumber / 100, ...change },
    ]);
  };
  return h(
    'form.fields',
    { submit },
    field('variants', 'Compare the saved scenario with', rival),
    field('share', 'For this share of the users, in percent', share),
    h('div', h('button', ACTS, 'Start')),
  );
}

/**
 * @param {string} name of a scenario that is saved
 * @param {boolean} running
 * @param {Save} save
 * @param {AbortSignal} signal
 */
export function experimentCard(name, running, save, signal) {
  const results = h('div', { tabindex: '-1' });
  const trouble = h('div');
  const again = poll(
    INTERVAL,
    async () => {
      update(results, report(await api.results(name)));
      trouble.replaceChildren();
    },
    (error) => update(trouble, failure(error, again)),
    signal,
  );
  const end = async () => {
    const consequence = 'Every user gets the scenario itself again. The results stay, but cannot grow.';
    if (await confirmed('End the experiment?', consequence, 'End it')) save(undefined);
  };
  return card(
    'Experiment',
    running && h('button', ACTS, { click: end }, 'End'),
    !running && loaded(api.models, (models) => starter(models, save)),
    trouble,
    results,
  );
}
