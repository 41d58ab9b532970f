// Builds elements. A string always becomes text, and nothing in the console parses HTML.

/** @typedef {Node | string | null | false} Child */

/**
 * @param {string} tag a name and any classes, such as `p.quiet`
 * @param {...(Child | Record<string, string | ((event: Event) => unknown)>)} parts children, and objects of attributes and
 *   listeners
 * @returns {HTMLElement}
 */
export function h(tag, ...parts) {
  const [name, ...classes] = tag.split('.');
  const element = document.createElement(name);
  if (classes.length > 0) element.classList.add(...classes);
  for (const part of parts) {
    if (typeof part === 'string' || part instanceof Node) {
      element.append(part);
    } else if (part) {
      for (const [key, value] of Object.entries(part)) {
        if (typeof value === 'function') element.addEventListener(key, value);
        else element.setAttribute(key, value);
      }
    }
  }
  return element;
}

/**
 * Sets a CSS variable. The content security policy forbids a style attribute.
 * @param {HTMLElement} element
 * @param {string} name
 * @param {string} value
 */
export function styled(element, name, value) {
  element.style.setProperty(`--${name}`, value);
  return element;
}

/**
 * Replaces an element's children. If the focus was among them, it returns to the one with the same `data-key`.
 * @param {HTMLElement} parent
 * @param {...Node} children
 */
export function refill(parent, ...children) {
  keepingFocus(parent, () => parent.replaceChildren(...children));
}

/**
 * @param {HTMLElement} parent
 * @param {() => void} change
 */
function keepingFocus(parent, change) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  change();
  if (!focused || focused === document.activeElement) return;
  const key = focused.getAttribute('data-key');
  const same = key && parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
  (same instanceof HTMLElement ? same : parent).focus({ preventScroll: true });
}

/**
 * Replaces only the parts that differ. So a button stays under a click, and so do a selection and a scroll position.
 * @param {HTMLElement} parent
 * @param {Node} child
 */
export function update(parent, child) {
  const shown = parent.firstChild;
  keepingFocus(parent, () => (shown ? mend(shown, child) : parent.append(child)));
}

/**
 * @param {ChildNode} shown
 * @param {Node} wanted
 */
function mend(shown, wanted) {
  const alike =
    shown instanceof HTMLDetailsElement
      ? wanted instanceof HTMLDetailsElement
      : shown.cloneNode().isEqualNode(wanted.cloneNode());
  if (!alike || shown.childNodes.length !== wanted.childNodes.length) shown.replaceWith(wanted);
  else [...wanted.childNodes].forEach((child, at) => mend(shown.childNodes[at], child));
}

/**
 * @param {string} title
 * @param {Child} note
 * @param {...Child} controls
 */
export function heading(title, note, ...controls) {
  return h('div.heading', h('div', h('h1', h('bdi', title)), h('p.quiet', note)), ...controls);
}

/**
 * @param {string} title
 * @param {Child} beside
 * @param {...Child} content
 */
export function card(title, beside, ...content) {
  return h('section.card', { 'aria-label': title }, h('header', h('h2', title), h('div.quiet', beside)), ...content);
}

/**
 * @param {string[]} columns
 * @param {Child[][]} rows
 */
export function table(columns, rows) {
  const head = h('thead', h('tr', ...columns.map((name) => h('th', { scope: 'col' }, name))));
  const body = h('tbody', ...rows.map((row) => h('tr', ...row.map((cell) => h('td', cell)))));
  return h('div.scroll', { tabindex: '0', 'data-key': 'table' }, h('table', head, body));
}

/**
 * A figure with its name, for a `dl.figures`.
 * @param {string} name
 * @param {string} value
 * @param {string} note
 */
export function figure(name, value, note) {
  return h('div', h('dt', name), h('dd', h('b', value), h('span.quiet', note)));
}
