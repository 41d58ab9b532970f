// Lists of users, and the form that names one.
import { address, go } from '../address.js';
import { h, styled } from '../dom.js';
import { number, spelled } from '../format.js';
import { input } from './fields.js';
import { empty } from './panel.js';

/** @import {Users} from '../api.js' */

/**
 * Rows of a name, a bar and a value.
 * @param {[Node, number][]} rows
 */
export function bars(rows) {
  const most = Math.max(...rows.map(([, value]) => Math.abs(value)), Number.MIN_VALUE);
  const bar = (/** @type {number} */ value) =>
    styled(h(value < 0 ? 'span.bar.against' : 'span.bar'), 'share', `${(100 * Math.abs(value)) / most}%`);
  return h(
    'ol.rows',
    ...rows.map(([name, value]) =>
      h('li', h('div.grow', name), bar(value), h('span.value', most < 10 ? value.toFixed(3) : number(value))),
    ),
  );
}

/** @param {string} user */
function userLink(user) {
  return h('a.title', { href: address('users', { id: user }) }, h('bdi', spelled(user)));
}

function nobody() {
  return empty('Nobody yet', 'This needs users with a personal list.');
}

/** @param {Users} answer */
export function userGrid({ users }) {
  return users.length > 0 ? h('ul.people', ...users.map(({ user }) => h('li', userLink(user)))) : nobody();
}

/** @param {Users} answer */
export function userList(answer) {
  return h(
    'div',
    answer.users.length > 0 ? bars(answer.users.map(({ user, score }) => [userLink(user), score])) : nobody(),
    !answer.complete && h('p.quiet', 'Some users are missing: their partition is away, or is catching up.'),
  );
}

/**
 * @param {'users' | 'map'} view where it leads
 * @param {string} user
 */
export function userForm(view, user) {
  const typed = input(user, { 'aria-label': 'User id', placeholder: 'User id', required: '' });
  const form = h('form.actions', typed, h('button.primary', 'Show'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    go(address(view, { id: typed.value }));
  });
  return form;
}
