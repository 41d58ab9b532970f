// The generations with their training curves, and the buttons that retrain and roll back.
import { api } from '../api.js';
import { card, h, table, update } from '../dom.js';
import { ago, millis, number, percent } from '../format.js';
import { ACTS, attempt, confirmed } from './actions.js';
import { Chart, lineOptions } from './charts.js';
import { empty, noModel } from './panel.js';

/** @import {Generation, Models} from '../api.js' */

const COLUMNS = [
  'Generation',
  'State',
  'Made',
  'Users',
  'Items',
  'Interactions',
  'Training',
  'Next item in top 10',
  'With popular items',
  'Rating error',
];

const STARS_NOTE = 'The stars model learns its own regularisation, so its training RMSE may rise on the way.';

/** @type {Record<string, string>} */
const OUTCOMES = {
  queued: 'is queued.',
  running: 'is training:',
  failed: 'failed:',
  rejected: 'was not activated.',
  abandoned: 'was abandoned.',
};

export class Generations {
  #retrain = /** @type {HTMLButtonElement} */ (
    h('button.primary', ACTS, { click: () => this.#askToRetrain() }, 'Retrain now')
  );
  /** @type {Models | undefined} */
  #models;
  #notices = h('div', { role: 'status' });
  #table = h('div.panel', { tabindex: '-1' });
  #curves = h('div.curves');
  #curvesOf = h('span');
  /** @type {Map<string, Chart>} */
  #charts = new Map();
  /** @type {number | null} */
  #chosen = null;
  /** @type {number | undefined} */
  #drawn;
  #busy = false;
  #changed;
  #signal;

  /**
   * @param {() => Promise<void>} changed asks the server again
   * @param {AbortSignal} signal
   */
  constructor(changed, signal) {
    this.#changed = changed;
    this.#signal = signal;

    this.cards = [
      card('Generations', this.#retrain, this.#notices, this.#table),
      card('Training curves', this.#curvesOf, this.#curves),
    ];
  }

  /** @param {Models} models */
  show(models) {
    this.#models = models;
    this.#retrain.disabled = isTraining(models);
    const newestFirst = models.generations.toSorted((a, b) => b.generation - a.generation);
    const chosen =
      newestFirst.find((each) => each.generation === this.#chosen) ??
      newestFirst.find((each) => each.generation === models.live);
    const lines = notices(models, newestFirst[0]?.generation ?? 0);
    // A screen reader speaks each change of the notices.
    if (lines.join('') !== this.#notices.textContent) {
      this.#notices.replaceChildren(...lines.map((line) => h('p.notice', line)));
    }

    const rows = newestFirst.map((each) => this.#row(each, models, each === chosen));
    update(this.#table, rows.length > 0 ? table(COLUMNS, rows) : noModel());

    if (!chosen) this.#curves.replaceChildren(empty('No curves', 'They come with the first generation.'));
    else if (chosen.generation !== this.#drawn) this.#draw(chosen);
    this.#drawn = chosen?.generation;
  }

  /**
   * @param {Generation} each
   * @param {Models} models
   * @param {boolean} chosen
   */
  #row(each, models, chosen) {
    const { generation, quality } = each;
    const choose = () => {
      this.#chosen = generation;
      this.show(this.#models ?? models);
    };
    const name = {
      'aria-label': `Curves of generation ${generation}`,
      'aria-pressed': String(chosen),
      'data-key': `curves ${generation}`,
    };
    const rejected = models.runs.some((run) => run.generation === generation && run.state === 'rejected');
    const verb = generation < (models.live ?? 0) ? 'Roll back' : 'Activate';
    const activate = {
      'aria-label': `${verb === 'Activate' ? verb : 'Roll back to'} generation ${generation}`,
      'data-key': `activate ${generation}`,
      click: async () => {
        const consequence =
          'Every list comes from it at once. A rollback also pauses automatic retrains, until you retrain.';
        if (await confirmed(`Make generation ${generation} live?`, consequence, 'Make it live'))
          this.#act(`Activating generation ${generation}`, () => api.activate(generation));
      },
    };
    return [
      h('span', h('button.number', name, { click: choose }, String(generation)), each.model),
      generation === models.live
        ? h('span.pill.good', 'Live')
        : h('span', rejected && h('span.pill.warn', 'Rejected'), h('button', ACTS, activate, verb)),
      ago(each.createdAt),
      number(each.users),
      number(each.items),
      number(each.interactions),
      each.trainSeconds > 0 ? millis(1000 * each.trainSeconds) : 'elsewhere',
      quality?.behind ? h('span.pill.warn', `${percent(quality.hitRate)}, behind`) : percent(quality?.hitRate),
      percent(quality?.popularHitRate),
      number(quality?.rmse),
    ];
  }

  /** @param {Generation} generation */
  #draw({ generation, curve, check }) {
    this.#curvesOf.textContent = `generation ${generation}`;
    const figures = [...Map.groupBy(curve, (step) => step.stage)].flatMap(([stage, steps]) =>
      /** @type {const} */ (['loss', 'rmse']).flatMap((measure) => {
        const points = steps.flatMap((step) => (step[measure] === null ? [] : [[step.iteration, step[measure]]]));
        const name = `${stage}: ${measure === 'rmse' ? 'training RMSE' : 'loss'}`;
        return points.length > 0 ? [this.#figure(name, points)] : [];
      }),
    );
    this.#curves.replaceChildren(
      figures.length > 0 ? h('div.thirds', ...figures) : empty('No curves', 'This generation was trained elsewhere.'),
      h('p.quiet', curve.some((step) => step.stage === 'stars') && STARS_NOTE),
      h('p.quiet', check),
    );
  }

  /**
   * @param {string} name
   * @param {number[][]} points
   */
  #figure(name, points) {
    const chart = this.#charts.get(name) ?? new Chart(`${name}, by iteration`, this.#signal);
    this.#charts.set(name, chart);
    return h(
      'div',
      h('h3', `${name}, by iteration`),
      chart.show(() => lineOptions('iteration', { [name]: points })),
    );
  }

  async #askToRetrain() {
    const consequence =
      'The new generation goes live if it passes its check, and the oldest one may be deleted for good.';
    if (this.#busy || !(await confirmed('Retrain now?', consequence, 'Retrain'))) return;
    this.#act(
      'Retraining',
      async () => {
        // Someone else may have asked meanwhile, or an earlier try may have gone through.
        if (!isTraining(await api.models())) await api.retrain();
      },
      true,
    );
  }

  /**
   * @param {string} what
   * @param {() => Promise<unknown>} action
 * @param {boolean} [passing] whether its failure goes with the outage

   */
  async #act(what, action, passing = false) {
    this.#busy = true;
    this.#table.ariaBusy = 'true';
    await attempt(what, () => action().then(this.#changed), { passing });
    this.#table.ariaBusy = 'false';
    this.#busy = false;
  }
}

/** @param {Models} models */
function isTraining(models) {
  return models.runs.some((run) => run.origin !== 'published' && ['queued', 'running'].includes(run.state));
}

/**
 * @param {Models} models
 * @param {number} newest older runs are no news
 */
function notices(models, newest) {
  const runs = models.runs.filter((run) => run.state !== 'done' && run.generation >= newest).slice(-3);
  return [
    models.problem ?? '',
    models.paused ? 'Automatic retrains are paused by a rollback, until you retrain.' : '',
    ...runs.map(
      (run) => `Generation ${run.generation} ${OUTCOMES[run.state] ?? run.state} ${run.problem ?? run.progress ?? ''}`,
    ),
  ].filter((line) => line !== '');
}
