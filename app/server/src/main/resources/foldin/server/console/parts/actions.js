// What every change shares: one click is one action, a question comes before what is final, and a failure stays in view.
import { Pending, Unavailable } from '../api.js';
import { h } from '../dom.js';

/** Marks a button that changes something. */
export const ACTS = { 'data-acts': '' };

/** A second click on the place of such a button within this many milliseconds is a slip, whatever has moved there. */
const SLIP_MILLIS = 1000;
const MOST_FAILURES = 20;

const tray = /** @type {HTMLElement} */ (document.getElementById('failures'));
/** @type {Map<string, HTMLElement>} */
const failures = new Map();
let last = { time: -Infinity, place: new DOMRect() };

addEventListener(
  'click',
  (click) => {
    // A key's click has no place.
    if (click.detail === 0) return;
    const { left, right, top, bottom } = last.place;
    const within = click.clientX >= left && click.clientX <= right && click.clientY >= top && click.clientY <= bottom;
    const button = click.target instanceof Element && click.target.closest('[data-acts]');
    if (within && click.timeStamp - last.time < SLIP_MILLIS) {
      click.preventDefault();
      click.stopPropagation();
    } else if (button) {
      last = { time: click.timeStamp, place: button.getBoundingClientRect() };
    }
  },
  { capture: true },
);

/**
 * @param {string} question
 * @param {string} consequence
 * @param {string} verb on the button that agrees
 * @returns {Promise<boolean>}
 */
export function confirmed(question, consequence, verb) {
  const buttons = h(
    'div.actions',
    h('button.primary', ACTS, { value: 'yes' }, verb),
    h('button', { value: 'no', autofocus: '' }, 'Cancel'),
  );
  const form = h('form', { method: 'dialog' }, h('h2', question), h('p', consequence), buttons);
  const dialog = /** @type {HTMLDialogElement} */ (h('dialog', { 'aria-label': question }, form));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    };
  });
}

/** @param {string} key */
function dismiss(key) {
  failures.get(key)?.remove();
  failures.delete(key);
}

/**
 * Runs a change. Its failure shows until the same change succeeds, or the reader dismisses it.
 * @param {string} what such as `Rating Heat`
 * @param {() => Promise<unknown>} change
 * @param {object} [how]
 * @param {string} [how.key] tells changes apart that have the same words
 * @param {boolean} [how.passing] whether a failure in an outage goes at {@link recovered}, since nothing was lost by it
 */
export async function attempt(what, change, { key = what, passing = false } = {}) {
  try {
    await change();
    dismiss(key);
  } catch (error) {
    dismiss(key);
    const line = h(
      passing && error instanceof Unavailable ? 'div.failure.passing' : 'div.failure',
      { role: 'alert' },
      h(
        'span.grow',
        h('b', h('bdi', what), error instanceof Pending ? ' is not done yet. ' : ' failed. '),
        error instanceof Error ? error.message : String(error),
      ),
      !(error instanceof Pending) &&
        h('button', ACTS, { click: () => attempt(what, change, { key, passing }) }, 'Try again'),
      h('button.plain', ACTS, { 'aria-label': 'Dismiss', click: () => dismiss(key) }, '×'),
    );
    failures.set(key, line);
    tray.append(line);
    [...failures.keys()].slice(0, -MOST_FAILURES).forEach(dismiss);
  }
}

/** The service answers again. */
export function recovered() {
  for (const [key, line] of failures) if (line.matches('.passing')) dismiss(key);
}
