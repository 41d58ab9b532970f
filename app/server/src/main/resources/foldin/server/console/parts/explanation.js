// Why an item is where it is in a user's list, or why it is not there.
import { figure, h } from '../dom.js';
import { number } from '../format.js';
import { itemLink } from './items.js';
import { signalName, wordsBefore } from './signals.js';
import { bars } from './users.js';

/** @import {Explained} from '../api.js' */

/** @type {Record<string, string>} */
const EXCLUSIONS = {
  seen: 'it is in the history',
  negative: 'the user turned it down',
  unavailable: 'it is unavailable',
  tag: 'it lacks the tag',
  where: 'it fails the condition',
  unknown: 'the model does not know it',
};

/** @param {Explained} answer */
export function explanation(answer) {
  const reasons = answer.excludedBy.map((each) => EXCLUSIONS[each] ?? each).join(', and ');
  const parts = Object.entries(answer.signals)
    .filter(([, part]) => part !== 0)
    .sort(([, a], [, b]) => b - a);
  const shares = answer.because.map(
    (share) =>
      /** @type {[Node, number]} */ ([
        h('div', h('span.tags', wordsBefore(share.signal)), itemLink(share)),
        share.contribution,
      ]),
  );
  return h(
    'div',
    h(
      'dl.figures.small',
      figure('Place', number(answer.rank), reasons === '' ? 'in the user’s list' : 'if it were let in'),
      answer.predictedRating !== null &&
        figure('Rating', number(answer.predictedRating), 'that they would likely give'),
    ),
    reasons !== '' && h('p.notice', `It is left out of the list: ${reasons}.`),
    parts.length > 0 && h('h3', 'What speaks for it, and in red against it'),
    parts.length > 0 && bars(parts.map(([signal, part]) => [h('span', signalName(signal)), part])),
    shares.length > 0
      ? h('div', h('h3', 'What in the history counts most'), bars(shares))
      : h('p.quiet', 'Nothing in the history counts for it.'),
  );
}
