// Whom this tab is about.

import { spelled } from './format.js';

/** The user whose ratings "Try it" sends. */
export function ownUser() {
  const user = localStorage.getItem('foldin.own') ?? `console-${Math.random().toString(36).slice(2, 10)}`;
  localStorage.setItem('foldin.own', user);
  return user;
}

/** The user who was looked at last. Links to items name them, and the map opens with them. */
export function currentUser() {
  return sessionStorage.getItem('foldin.current') ?? ownUser();
}

/** @param {string} user */
export function lookAt(user) {
  sessionStorage.setItem('foldin.current', user);
}

/** @param {string} user */
export function nameOf(user) {
  return user === ownUser() ? 'you' : spelled(user);
}
