// Labelled controls, each with a place for what the server finds wrong with it.
import { Refused } from '../api.js';
import { h } from '../dom.js';

const TYPING_PAUSE = 200;

let made = 0;

/**
 * Calls back once the typing pauses, unless the reader has left by then.
 * @param {HTMLElement} control
 * @param {() => unknown} typed
 */
export function onTyping(control, typed) {
  let timer = 0;
  control.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(() => control.isConnected && typed(), TYPING_PAUSE);
  });
}

/**
 * @param {string} value
 * @param {Record<string, string>} [attributes]
 */
export function input(value, attributes = {}) {
  return /** @type {HTMLInputElement} */ (
    h('input', { value, autocapitalize: 'off', spellcheck: 'false' }, attributes)
  );
}

/**
 * @param {string} value
 * @param {[string, string][]} choices each value with its words
 */
export function select(value, choices) {
  const options = choices.map(([each, words]) =>
    h('option', { value: each }, each === value && { selected: '' }, words),
  );
  return /** @type {HTMLSelectElement} */ (h('select', ...options));
}

/**
 * @param {string} name as the API calls it
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export function field(name, label, control, hint = '') {
  control.id = `field-${++made}`;
  control.setAttribute('aria-describedby', `${control.id}-fault ${control.id}-hint`);
  return h(
    'div.field',
    { 'data-field': name },
    h('label', { for: control.id }, label),
    control,
    h('p.fault', { id: `${control.id}-fault`, role: 'status' }),
    h('p.tags', { id: `${control.id}-hint` }, hint),
  );
}

/**
 * Asks the server, and shows a refusal at the field that it names.
 * @template T
 * @param {HTMLElement} form
 * @param {() => Promise<T>} ask
 * @returns {Promise<T | null>} null if a field was wrong
 */
export async function checked(form, ask) {
  const turn = String(++made);
  form.dataset.turn = turn;
  /** @param {Refused | null} refusal */
  const mark = (refusal) => {
    for (const each of form.dataset.turn === turn ? form.querySelectorAll('[data-field]') : []) {
      const wrong = refusal?.field === each.getAttribute('data-field');
      each.querySelector('input, select')?.setAttribute('aria-invalid', String(wrong));
      each.querySelector('.fault')?.replaceChildren(wrong ? refusal.message : '');
    }
  };
  try {
    const answer = await ask();
    mark(null);
    return answer;
  } catch (error) {
    const named = error instanceof Refused && form.querySelector(`[data-field="${CSS.escape(error.field)}"]`);
    mark(named ? error : null);
    if (named) return null;
    throw error;
  }
}

/**
 * The entries of a list that is typed with commas.
 * @param {string} text
 */
export function entries(text) {
  return text
    .split(',')
    .map((entry) => entry.trim())
    .filter((entry) => entry !== '');
}

export const CONDITION_HINT = 'On attributes, such as price < 20 && brand == "Acme"';
