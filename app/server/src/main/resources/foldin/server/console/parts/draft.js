// The form of a scenario. What it has no field for stays as it was saved.
import { h } from '../dom.js';
import { CONDITION_HINT, entries, field, input, onTyping, select } from './fields.js';

/** @import {Scenario} from '../api.js' */

/** @type {[string, string][]} */
const KINDS = [
  ['personal', 'What suits the user'],
  ['similar', 'Items like the given ones'],
  ['together', 'What goes with a basket'],
  ['trending', 'What is rising now'],
  ['again', 'What the user is due to want again'],
  ['popular', 'The popular items'],
];

/** @type {[string, 'number' | 'text' | 'list', string, string][]} */
const FIELDS = [
  ['n', 'number', 'How many items', '10 if it is empty'],
  ['where', 'text', 'Condition', CONDITION_HINT],
  ['tag', 'list', 'Only with these tags', 'With commas between them. Comedy|Drama takes either'],
  ['excludeTag', 'list', 'Never with these tags', ''],
  ['maxPerTag', 'number', 'Items of one tag, at most', ''],
  ['diversity', 'number', 'Variety', 'From 0 to 1. It sets like items apart'],
  ['explore', 'number', 'Share for little-known items', 'From 0 to 1'],
];

/**
 * @param {Scenario} draft is changed in place
 * @param {() => void} changed
 */
export function draftFields(draft, changed) {
  const kind = select(String(draft.kind ?? 'personal'), KINDS);
  kind.addEventListener('change', () => {
    draft.kind = kind.value;
    changed();
  });
  const others = FIELDS.map(([name, type, label, hint]) => {
    const control = input([draft[name] ?? []].flat().join(', '), type === 'number' ? { inputmode: 'decimal' } : {});
    control.addEventListener('input', () => {
      const text = control.value.trim();
      // What is no number goes as it is, for the server to say so.
      const numeric = type === 'number' && Number.isFinite(Number(text));
      if (text === '') delete draft[name];
      else draft[name] = type === 'list' ? entries(text) : numeric ? Number(text) : text;
    });
    onTyping(control, changed);
    return field(name, label, control, hint);
  });
  return h('div.fields', field('kind', 'The list shows', kind), ...others);
}

/**
 * By item, its place from 1.
 * @param {Scenario} draft
 */
export function pinsOf(draft) {
  const cut = (/** @type {string} */ pin) => pin.lastIndexOf(':');
  return new Map((draft.pin ?? []).map((pin) => [pin.slice(0, cut(pin)), Number(pin.slice(cut(pin) + 1))]));
}

/**
 * An item that has the place already loses its pin.
 * @param {Scenario} draft
 * @param {string} item
 * @param {number | null} place null takes the pin out
 */
export function pin(draft, item, place) {
  const others = [...pinsOf(draft)].filter(([each, at]) => each !== item && at !== place);
  draft.pin = [...others, ...(place === null ? [] : [[item, place]])].map((pair) => pair.join(':'));
  if (draft.pin.length === 0) delete draft.pin;
}
