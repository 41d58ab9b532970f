// The HTTP API, as /openapi.json describes it. Paths are relative, so that a proxy may add a prefix.
import { askForKey, currentKey, keepKey } from './keys.js';

/**
 * @typedef {'personal' | 'popular' | 'baseline' | 'none'} Source
 * @typedef {{item: string, title: string | null}} Named
 * @typedef {Named & {tags: string[], attributes?: Record<string, unknown>, available?: boolean}} Tagged
 * @typedef {Tagged & {score: number}} Listed
 * @typedef {Named & {signal: string, contribution: number}} Reason
 * @typedef {Listed & {predictedRating: number | null, provisional?: boolean, pinned?: boolean, explored?: boolean,
 *   signals?: Record<string, number>, because?: Reason[]}} Recommended
 * @typedef {{generation: number | null, source: Source, items: Recommended[], stale?: boolean}} Recommendations
 * @typedef {Named & {rating: number | null, actions: Record<string, {count: number}>, time: string}} HistoryItem
 * @typedef {{total: number, items: HistoryItem[]}} History
 * @typedef {{generation: number | null, items: Listed[]}} Items
 * @typedef {{place: number | null, users: {halfLifeMinutes: number, users: number}[]}} Trend
 * @typedef {Tagged & {description: string | null, attributes: Record<string, unknown>, available: boolean,
 *   scorable: boolean, provisional: boolean, trend: Trend | null}} ItemDetails
 * @typedef {{complete: boolean, users: {user: string, score: number}[]}} Users
 * @typedef {Named & {excludedBy: string[], rank: number | null, predictedRating: number | null,
 *   signals: Record<string, number>, because: Reason[]}} Explained
 * @typedef {{x: number, y: number}} Point
 * @typedef {Tagged & Point} Placed
 * @typedef {{generation: number | null, items: Placed[], user: Point | null}} ItemMap
 * @typedef {{low: number, high: number}} Scale
 * @typedef {{stage: string, iteration: number, loss: number | null, rmse: number | null}} Step
 * @typedef {{estimate: number, low: number, high: number}} Rate
 * @typedef {{samples: number, rmse: number | null, hitRate: number, popularHitRate: number, behind: boolean,
 *   intervals: {model: Rate, popular: Rate, trending: Rate | null}}} Quality
 * @typedef {{generation: number, model: string, users: number, items: number, interactions: number,
 *   ratingScale: Scale | null, createdAt: string, trainSeconds: number, check: string | null,
 *   quality: Quality | null, curve: Step[]}} Generation
 * @typedef {{generation: number, origin: string, state: string, since: string, problem: string | null,
 *   progress: string | null}} Run
 * @typedef {{live: number | null, paused: boolean, problem: string | null, generations: Generation[],
 *   runs: Run[], signals: Record<string, number>, actionTypes: string[]}} Models
 * @typedef {{tag?: string[], where?: string}} Filters
 * @typedef {{name: string, share: number}} Variant
 * @typedef {Record<string, unknown> & {pin?: string[], variants?: Variant[] | null}} Scenario
 * @typedef {{estimate: number | null, low: number, high: number | null}} Lift
 * @typedef {Variant & {users: number, conversions: number, conversionRate: number, revenue: number,
 *   lift: Lift | null}} VariantResults
 * @typedef {{startedAt: string, endedAt: string | null, variants: VariantResults[], winner: string | null,
 *   warnings: string[]}} Outcome
 * @typedef {Outcome & {earlier: Outcome[]}} Results
 * @typedef {{rejectedAt: string, topic: string, partition: number, offset: number, cause: string}} Letter
 * @typedef {{time: string, instances: number, received: number, lag: number,
 *   latency: {queries: number, p50Millis: number, p99Millis: number},
 *   deadLetters: {total: number, recent: Letter[]}}} Status
 */

/** In milliseconds. The service lets a write wait for 30 seconds. */
const READ_PATIENCE = 10_000;
const WRITE_PATIENCE = 40_000;

/**
 * Asks for a key as often as the server refuses one, until the reader gives up. A key is kept only once it has worked.
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @param {string} [typed] a key that is on trial
 * @returns {Promise<{status: number, text: string}>} of an answer that succeeded
 */
async function send(method, path, body, typed) {
  const kept = currentKey();
  const key = typed ?? kept;
  const headers = new Headers({ 'Content-Type': 'application/json' });
  if (key) headers.set('Authorization', `Bearer ${key}`);
  const reads = method === 'GET' || path === 'recommendations';
  const signal = AbortSignal.timeout(reads ? READ_PATIENCE : WRITE_PATIENCE);
  const { ok, status, text } = await fetch(`v1/${path}`, { method, headers, body: JSON.stringify(body), signal })
    .then(async (response) => ({ ok: response.ok, status: response.status, text: await response.text() }))
    .catch((cause) => {
      const silence = `Foldin does not answer.${reads ? '' : ' The change may still go through.'}`;
      throw new Unavailable(signal.aborted ? silence : 'Foldin cannot be reached.', { cause });
    });
  const unavailable = [429, 502, 503, 504].includes(status);
  const barred = status === 401 || (status === 403 && key !== null);
  if (typed !== undefined && !barred && !unavailable) keepKey(typed);
  if (ok) return { status, text };
  const problem = await new Response(text).json().catch(() => ({}));
  const detail = String(problem.detail ?? `the server answered ${status}`);
  const message = detail[0].toUpperCase() + detail.slice(1) + (detail.endsWith('.') ? '' : '.');
  if (barred) {
    if (kept !== currentKey()) return send(method, path, body);
    const missing = key ? 'The server does not know that key.' : 'This service answers only with a key.';
    const reason = status === 401 ? missing : message;
    const next = await askForKey(reason);
    if (next !== null) return send(method, path, body, next);
    throw new KeyRefused(reason);
  }
  throw unavailable ? new Unavailable(message) : new Refused(message, problem.field ?? '');
}

/** The server will not take the request as it is. */
export class Refused extends Error {
  /**
   * @param {string} message
   * @param {string} field the one that is wrong, or empty
   */
  constructor(message, field) {
    super(message);
    this.field = field.replace(/\W.*/, '');
  }
}

/** The service is starting or away, so it is worth asking again. */
export class Unavailable extends Error {}

/** Kafka has a change, and queries do not reflect it yet. */
export class Pending extends Error {}

/** The reader was asked for a key, and gave none. */
export class KeyRefused extends Error {}

/** @param {string} path */
async function get(path) {
  return JSON.parse((await send('GET', path)).text);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<boolean>} whether queries reflect it already
 */
async function write(method, path, body) {
  return (await send(method, `${path}?wait=true`, body)).status === 200;
}

/** @param {Promise<boolean>} written */
async function shown(written) {
  if (!(await written)) throw new Pending('It is stored, and will show once the service has caught up.');
}

const id = encodeURIComponent;

/** @param {Filters} filters */
function filtered({ tag = [], where = '' }) {
  return [...tag.map((each) => `&tag=${id(each)}`), where && `&where=${id(where)}`].join('');
}

export const api = {
  /** @type {(user: string, n: number, filters?: Filters) => Promise<Recommendations>} */
  recommendations: (user, n, filters = {}) =>
    get(`users/${id(user)}/recommendations?explain=true&fields=*&n=${n}${filtered(filters)}`),
  /** @type {(request: object) => Promise<Recommendations>} */
  preview: async (request) =>
    JSON.parse((await send('POST', 'recommendations', { ...request, record: false, fields: ['*'] })).text),
  /** @type {(user: string, n: number, offset: number) => Promise<History>} */
  history: (user, n, offset) => get(`users/${id(user)}/history?n=${n}&offset=${offset}`),
  /** @type {(user: string) => Promise<Users>} */
  similarUsers: (user) => get(`users/${id(user)}/similar?n=8`),
  /** @type {(user: string, item: string, filters?: Filters) => Promise<Explained>} */
  explain: (user, item, filters = {}) => get(`users/${id(user)}/explain/${id(item)}?n=5${filtered(filters)}`),
  /** @type {(user: string) => Promise<Blob>} */
  exportUser: async (user) =>
    new Blob([(await send('GET', `users/${id(user)}/export`)).text], { type: 'application/json' }),
  /** @type {(text: string, n: number, withdrawn: boolean) => Promise<Items>} */
  search: (text, n, withdrawn) => get(`items?q=${id(text)}&n=${n}&fields=*&includeUnavailable=${withdrawn}`),
  /** @type {(n: number) => Promise<Items>} */
  popular: (n) => get(`popular?n=${n}&fields=*`),
  /** @type {() => Promise<Items>} */
  trending: () => get('trending'),
  /** @type {(item: string) => Promise<ItemDetails>} */
  item: (item) => get(`items/${id(item)}`),
  /** @type {(item: string) => Promise<Items>} */
  similarItems: (item) => get(`items/${id(item)}/similar?n=12&fields=*`),
  /** @type {(item: string) => Promise<Items>} */
  together: (item) => get(`together?item=${id(item)}&n=8&fields=*`),
  /** @type {(item: string, n: number) => Promise<Users>} */
  audience: (item, n) => get(`items/${id(item)}/audience?n=${n}`),
  /** @type {(user: string) => Promise<ItemMap>} */
  map: (user) => get(`map?n=2000&user=${id(user)}`),
  /** @type {() => Promise<Models>} */
  models: () => get('models'),
  /** @type {() => Promise<Status>} */
  status: () => get('status'),
  /** @type {() => Promise<{scenarios: string[]}>} */
  scenarios: () => get('scenarios'),
  /** @type {(name: string) => Promise<Scenario>} */
  scenario: (name) => get(`scenarios/${id(name)}`),
  /** @type {(name: string) => Promise<Results>} */
  results: (name) => get(`scenarios/${id(name)}/results`),

  /** @type {(user: string, item: string, rating: number) => Promise<boolean>} */
  rate: (user, item, rating) => write('POST', 'ratings', { user, item, rating }),
  /** @type {(user: string, item: string, type: string, once: string) => Promise<boolean>} */
  act: (user, item, type, once) => write('POST', 'actions', { user, item, type, id: once }),
  /** @type {(item: string, available: boolean) => Promise<void>} */
  setAvailable: (item, available) => shown(write('PATCH', `items/${id(item)}`, { available })),
  /** @type {(name: string, scenario: Scenario) => Promise<void>} */
  saveScenario: (name, scenario) => shown(write('PUT', `scenarios/${id(name)}`, scenario)),
  /** @type {(name: string) => Promise<void>} */
  deleteScenario: (name) => shown(write('DELETE', `scenarios/${id(name)}`)),
  /** @type {(user: string, item: string) => Promise<boolean>} */
  remove: (user, item) => write('DELETE', `users/${id(user)}/history/${id(item)}`),
  /** @type {(user: string) => Promise<void>} */
  erase: (user) => shown(write('DELETE', `users/${id(user)}`)),
  /** @type {(generation: number) => Promise<void>} */
  activate: (generation) => shown(write('POST', `models/${generation}/activate`)),
  /** @type {() => Promise<unknown>} */
  retrain: () => send('POST', 'models'),
};
