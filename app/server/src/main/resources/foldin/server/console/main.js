// Shows the view that the address names, such as #/users?id=u1.
import { followScroll, here } from './address.js';
import { h } from './dom.js';
import { failure, loading } from './parts/panel.js';

/**
 * @typedef {object} Visit One stay on a view.
 * @property {URLSearchParams} query
 * @property {AbortSignal} signal fires when the reader leaves
 */

/**
 * Views are loaded when they are opened, so that only those with charts wait for ECharts.
 * @type {Record<string, () => Promise<{render: (visit: Visit) => Node[]}>>}
 */
const views = {
  '#/': () => import('./views/try.js'),
  '#/users': () => import('./views/user.js'),
  '#/items': () => import('./views/item.js'),
  '#/map': () => import('./views/map.js'),
  '#/scenarios': () => import('./views/scenarios.js'),
  '#/operations': () => import('./views/operations.js'),
};

const main = /** @type {HTMLElement} */ (document.querySelector('main'));
let stay = new AbortController();

async function show() {
  stay.abort();
  stay = new AbortController();
  const { signal } = stay;
  const { path, query } = here();
  const name = Object.hasOwn(views, path) ? path : '#/';
  for (const link of document.querySelectorAll('.top nav a')) {
    const current = link.getAttribute('href') === name;
    link.ariaCurrent = current ? 'page' : null;
    if (current) document.title = `${link.textContent} · Foldin`;
  }
  main.replaceChildren(loading());
  followScroll(signal);
  try {
    const view = await views[name]();
    if (!signal.aborted) main.replaceChildren(...view.render({ query, signal }));
  } catch (error) {
    // A browser remembers a module that failed to load until the page is loaded again.
    if (!signal.aborted)
      main.replaceChildren(
        h(
          'section.card',
          failure(error, () => location.reload()),
        ),
      );
  }
}

addEventListener('hashchange', async () => {
  await show();

  main.focus({ preventScroll: true });
});
show();
