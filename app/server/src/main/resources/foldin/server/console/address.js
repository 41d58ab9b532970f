// The address holds what a view shows, so that Back and a copied link lead to the same page.

/** In milliseconds. Browsers refuse more than a few changes of the history a second. */
const SCROLL_PAUSE = 150;

/**
 * @param {'users' | 'items' | 'map' | 'scenarios'} view
 * @param {Record<string, string>} query
 */
export function address(view, query) {
  return `#/${view}?${new URLSearchParams(query)}`;
}

/** The view's name, such as `#/users`, and its parameters. */
export function here() {
  const [path, ...query] = location.hash.split('?');
  return { path: path || '#/', query: new URLSearchParams(query.join('?')) };
}

/**
 * Opens an address, or loads it again if it is the present one.
 * @param {string} to
 */
export function go(to) {
  if (location.hash === to) dispatchEvent(new HashChangeEvent('hashchange'));
  else location.hash = to;
}

/**
 * Changes parameters of the present address, without a step for Back. Empty text takes one out.
 * @param {Record<string, string>} changes
 */
export function keep(changes) {
  const { path, query } = here();
  for (const [name, value] of Object.entries(changes)) {
    if (value === '') query.delete(name);
    else query.set(name, value);
  }
  history.replaceState(history.state, '', query.size > 0 ? `${path}?${query}` : path);
}

/**
 * @param {string} name of a parameter
 * @param {number} least
 * @param {number} most
 */
export function keptNumber(name, least, most) {
  return Math.min(most, Math.max(least, Math.trunc(Number(here().query.get(name))) || 0));
}

/**
 * Returns to where the reader had scrolled on this page, as its parts arrive, and notes where they go from there.
 * @param {AbortSignal} signal
 */
export function followScroll(signal) {
  history.scrollRestoration = 'manual';
  const { hash } = location;
  const wanted = Number(history.state?.scroll ?? 0);
  const growth = new ResizeObserver(() => scrollTo(0, wanted));
  scrollTo(0, wanted);
  if (wanted > 0) growth.observe(document.body);
  let moved = wanted === 0;
  let timer = 0;
  const note = () => {
    if (moved && here().path === (hash.split('?')[0] || '#/')) history.replaceState({ scroll: scrollY }, '');
  };
  const takeOver = () => {
    moved = true;
    growth.disconnect();
  };
  const later = () => {
    clearTimeout(timer);
    timer = setTimeout(note, SCROLL_PAUSE);
  };
  for (const input of ['wheel', 'pointerdown', 'keydown']) addEventListener(input, takeOver, { signal });
  addEventListener('scroll', later, { signal });
  addEventListener('click', note, { signal, capture: true });
  signal.addEventListener('abort', () => {
    growth.disconnect();
    clearTimeout(timer);
  });
}
