// The loading, empty and error states that every part of a view shares.
import { KeyRefused, Unavailable } from '../api.js';
import { h, refill, update } from '../dom.js';

const RETRY_PAUSE = 2000;

export function loading() {
  return h('div.loading', { role: 'status', 'aria-label': 'Loading' });
}

/**
 * @param {string} title
 * @param {...(Node | string)} advice
 */
export function empty(title, ...advice) {
  return h('div.state', h('b', title), h('p.quiet', ...advice));
}

/** A panel that shows this asks again by itself. */
export function noModel() {
  return h(
    'div.modelless',
    empty(
      'No model yet',
      h('a', { href: 'docs#/Events' }, 'Send some ratings or plays'),
      '. The first generation follows within seconds.',
    ),
  );
}

/**
 * @param {unknown} error
 * @param {() => unknown} retry
 */
export function failure(error, retry) {
  return h(
    'div.failure',
    { role: 'alert' },
    h('span', error instanceof Error ? error.message : String(error)),
    h('button', { 'data-key': 'retry', click: retry }, 'Try again'),
  );
}

/** A place whose content comes from the server. */
export class Panel {
  element = h('div.panel', { tabindex: '-1' }, loading());
  #turn = 0;
  #again = async () => {};

  /**
   * What is there stays until the new content is ready. Of loads that overlap, the last to start wins.
   * @template T
   * @param {() => Promise<T>} ask
   * @param {(answer: T) => Node} draw
   */
  async load(ask, draw) {
    const turn = ++this.#turn;
    this.element.ariaBusy = 'true';
    const again = () => this.load(ask, draw);
    let waiting;
    try {
      const answer = await ask();
      if (turn !== this.#turn) return;
      refill(this.element, draw(answer));
      waiting = this.element.querySelector('.modelless') !== null;
    } catch (error) {
      if (turn !== this.#turn) return;
      // A button that stays must not retry an earlier question.
      this.#again = again;
      update(
        this.element,
        failure(error, () => this.#again()),
      );
      waiting = error instanceof Unavailable;
    }
    this.element.ariaBusy = 'false';
    if (waiting) setTimeout(() => turn === this.#turn && this.element.isConnected && again(), RETRY_PAUSE);
  }
}

/**
 * A panel that is loaded once.
 * @template T
 * @param {() => Promise<T>} ask
 * @param {(answer: T) => Node} draw
 */
export function loaded(ask, draw) {
  const panel = new Panel();
  panel.load(ask, draw);
  return panel.element;
}

/**
 * Does some work now, and again after each pause, until the reader leaves or will give no key.
 * @param {number} pause in milliseconds
 * @param {() => Promise<void>} work
 * @param {(error: unknown) => void} failed
 * @param {AbortSignal} signal
 * @returns {() => Promise<void>} does it at once
 */
export function poll(pause, work, failed, signal) {
  let timer = 0;
  async function now() {
    try {
      await work();
    } catch (error) {
      failed(error);
      if (error instanceof KeyRefused) return;
    }
    clearTimeout(timer);
    if (!signal.aborted) timer = setTimeout(now, pause);
  }
  signal.addEventListener('abort', () => clearTimeout(timer));
  now();
  return now;
}
