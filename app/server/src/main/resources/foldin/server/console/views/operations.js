// How the deployment is doing, asked again every two seconds.
import { api } from '../api.js';
import { card, figure, h, heading, table, update } from '../dom.js';
import { ago, count, millis, number, span } from '../format.js';
import { recovered } from '../parts/actions.js';
import { Chart, lineOptions } from '../parts/charts.js';
import { Generations } from '../parts/generations.js';
import { empty, failure, loading, poll } from '../parts/panel.js';
import { liveQuality, signalWorth } from '../parts/quality.js';

/** @import {Models, Status} from '../api.js' */
/** @import {Visit} from '../main.js' */
/** @typedef {{time: number, status: Status, rate: number | null, afterGap: boolean}} Sample */

const INTERVAL = 2000;
/** Figures that are older than this many milliseconds are not shown as current. */
const FRESH = 6000;
const KEPT_SAMPLES = 150;

/**
 * @param {Status} status
 * @param {Sample | undefined} last
 * @returns {Sample}
 */
function sample(status, last) {
  const time = Date.parse(status.time);
  const afterGap = last !== undefined && time - last.time > FRESH;
  const comparable = last && !afterGap && time > last.time && status.received >= last.status.received;
  return {
    time,
    status,
    afterGap,
    rate: comparable ? (1000 * (status.received - last.status.received)) / (time - last.time) : null,
  };
}

/** @param {Sample} now */
function figures({ status, rate }) {
  const { p50Millis, p99Millis } = status.latency;
  return [
    figure('Events per second', number(rate), `${number(status.received)} in all`),
    figure('Lag', number(status.lag), `events still to apply, on ${count(status.instances, 'instance')}`),
    p50Millis > 0
      ? figure('Median latency', millis(p50Millis), `99 in 100 within ${millis(p99Millis)}`)
      : figure('Median latency', '–', 'no lists in two minutes'),

    figure('Dead letters', number(status.deadLetters.total), 'rejected records'),
  ];
}

/** @param {Status} status */
function deadLetters({ deadLetters: { recent } }) {
  if (recent.length === 0) return empty('None', 'A record that cannot be read shows here, with its cause.');
  return table(
    ['When', 'Topic', 'Partition', 'Offset', 'Cause'],
    recent.map((letter) => [
      ago(letter.rejectedAt),
      letter.topic,
      String(letter.partition),
      String(letter.offset),
      h('span.prose', letter.cause),
    ]),
  );
}

/** @param {Visit} visit */
export function render({ signal }) {
  const trouble = h('div');
  const summary = h('dl.figures');
  const [letters, quality, worth] = [h('div'), h('div'), h('div')];
  const age = h('p.notice', { role: 'alert', hidden: '' });
  const ageWords = h('span', { 'aria-hidden': 'true' });
  const rate = new Chart('Events per second over time', signal);
  const lag = new Chart('Lag over time', signal);
  const latency = new Chart('Latency over time', signal);
  const generations = new Generations(() => again(), signal);
  const cards = [
    summary,
    h(
      'div.thirds',
      card('Events', 'per second', rate.element),
      card('Lag', 'events not yet in a history', lag.element),
      card('Latency', h('span', h('span.key.first', 'median'), h('span.key.second', 'p99'), 'ms'), latency.element),
    ),
    h(
      'div.thirds',
      card('Is the model good?', 'Checked on events before it learns from them', quality),
      card('What each signal is worth', null, worth),
    ),
    ...generations.cards,
    card('Recent dead letters', null, letters),
  ];
  const board = h('div.stack', loading());
  /** @type {Sample[]} */
  let samples = [];
  let answeredAt = NaN;

  /** @param {(each: Sample) => number | null} value */
  function line(value) {
    return samples.flatMap((each) => [
      ...(each.afterGap ? [[each.time - 1, NaN]] : []),
      [each.time, value(each) ?? NaN],
    ]);
  }

  /**
   * @param {Status} status
   * @param {Models} models
   */
  function show(status, models) {
    if (!summary.isConnected) board.replaceChildren(...cards);
    const now = sample(status, samples.at(-1));
    samples = [...samples, now].slice(-KEPT_SAMPLES);
    summary.replaceChildren(...figures(now));
    rate.show(() => lineOptions('time', { 'Events per second': line((each) => each.rate) }));
    lag.show(() => lineOptions('time', { Lag: line((each) => each.status.lag) }));
    latency.show(() =>
      lineOptions('time', {
        Median: line((each) => each.status.latency.p50Millis || null),
        p99: line((each) => each.status.latency.p99Millis || null),
      }),
    );
    generations.show(models);
    update(quality, liveQuality(models.generations.find((each) => each.generation === models.live)?.quality));
    update(worth, signalWorth(models.signals));
    update(letters, deadLetters(status));
  }

  function showAge() {
    const millis = performance.now() - answeredAt;
    age.hidden = !(millis > FRESH);
    board.classList.toggle('outdated', millis > FRESH);
    if (millis > FRESH) ageWords.textContent = ` They are ${span(millis / 1000)} old.`;
  }

  async function ask() {
    const [status, models] = await Promise.all([api.status(), api.models()]);
    if (signal.aborted) return;
    answeredAt = performance.now();
    show(status, models);
    if (!age.hidden || trouble.hasChildNodes()) recovered();
    showAge();
    trouble.replaceChildren();
  }

  /** @param {unknown} error */
  function failed(error) {
    board.querySelector('.loading')?.remove();
    update(trouble, failure(error, again));
  }

  age.append(h('b', 'These figures are not current.'), ageWords);
  const ticks = setInterval(showAge, 1000);
  signal.addEventListener('abort', () => clearInterval(ticks));
  const again = poll(INTERVAL, ask, failed, signal);
  return [heading('Operations', 'The figures are asked for every two seconds.'), h('div.stack', age, trouble, board)];
}
