// Items as points on two axes, which the reader can zoom and move by pointer, buttons or keys.
import { here, keep } from '../address.js';
import { h } from '../dom.js';
import { Chart, colour, tooltip } from './charts.js';
import { colourOf, titleOf } from './items.js';

/** @import {ItemMap, Placed} from '../api.js' */
/**
 * @typedef {object} Emphasis
 * @property {string} tag only its items are lit, unless it is empty
 * @property {Set<string>} ringed
 * @property {Set<string>} named
 */

const ZOOM = 1.6;
const ZOOM_PAUSE = 150;
/** In percent of the whole. */
const NARROWEST = 1;
/** @type {Record<string, [number, number, number]>} the zoom, and the move across and up */
const KEYS = {
  '+': [ZOOM, 0, 0],
  '=': [ZOOM, 0, 0],
  '-': [1 / ZOOM, 0, 0],
  ArrowLeft: [1, -1, 0],
  ArrowRight: [1, 1, 0],
  ArrowUp: [1, 0, 1],
  ArrowDown: [1, 0, -1],
};

/** @param {(point: {data: {item: Placed}}) => string} formatter */
function label(formatter) {
  const box = { backgroundColor: colour('ink'), padding: [4, 8], borderRadius: 6 };
  return { show: true, position: 'top', formatter, color: colour('card'), fontWeight: 600, ...box };
}

/**
 * More popular items are drawn larger. Those that stand out are drawn last, so that none is covered.
 * @param {ItemMap} map
 * @param {Emphasis} emphasis
 * @param {string} user
 */
function options(map, { tag, ringed, named }, user) {
  const scale = innerWidth < 640 ? 0.6 : 1;
  const layerOf = (/** @type {Placed} */ { item, tags }) =>
    named.has(item) ? 3 : tag !== '' && !tags.includes(tag) ? 0 : ringed.has(item) ? 2 : 1;
  const points = map.items.map((item, rank) => ({
    item,
    value: [item.x, item.y],
    symbolSize: scale * ((layerOf(item) > 1 ? 10 : 6) + 12 / (1 + rank / 40)),
    itemStyle: { color: colourOf(item.tags.includes(tag) ? tag : item.tags[0]) },
  }));
  const ring = { borderColor: colour('ink'), borderWidth: 2, opacity: 1 };
  const layers = [
    { itemStyle: { opacity: 0.06 }, silent: true },
    { itemStyle: { opacity: 0.8 } },
    { itemStyle: ring },
    {
      itemStyle: ring,
      label: label(({ data }) => titleOf(data.item).slice(0, 40)),
      labelLayout: { hideOverlap: true },
    },
  ].map((layer, at) => ({
    type: 'scatter',
    z: 2 + at,
    ...layer,
    data: points.filter(({ item }) => layerOf(item) === at),
  }));
  const marker = {
    type: 'scatter',
    symbol: 'pin',
    symbolSize: 42,
    silent: true,
    z: 9,
    itemStyle: { color: colour('ink'), opacity: 1 },
    label: label(() => user.slice(0, 40)),
    data: map.user ? [[map.user.x, map.user.y]] : [],
  };
  const axis = { show: false, min: 'dataMin', max: 'dataMax' };
  return {
    grid: { left: 28, right: 28, top: 64, bottom: 20 },
    xAxis: axis,
    yAxis: axis,
    dataZoom: ['xAxisIndex', 'yAxisIndex'].map((index) => ({ type: 'inside', [index]: 0, filterMode: 'none' })),
    tooltip: tooltip('item', (/** @type {{data: {item: Placed}}} */ { data }) => [
      titleOf(data.item),
      data.item.tags.join(' · '),
    ]),
    series: [...layers, marker],
  };
}

export class Atlas {
  #chart;
  #map;
  #user;
  #opening = here().query.get('zoom')?.split(',').map(Number) ?? [];
  #timer = 0;

  /**
   * @param {ItemMap} map
   * @param {string} user the name on their marker
   * @param {(item: Placed) => void} picked
   * @param {AbortSignal} signal
   */
  constructor(map, user, picked, signal) {
    this.#map = map;
    this.#user = user;
    this.#chart = new Chart(`${map.items.length} items. The arrow keys move the map, and + and - zoom it`, signal);
    this.#chart.drawing.on('click', (/** @type {{data: {item: Placed}}} */ { data }) => picked(data.item));
    this.#chart.drawing.on('datazoom', () => this.#keepZoom(signal));
    const { element } = this.#chart;
    element.tabIndex = 0;
    element.addEventListener('keydown', (event) => {
      if (!Object.hasOwn(KEYS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.#move(...KEYS[event.key]);
    });
    const button = (/** @type {string} */ name, /** @type {string} */ sign, /** @type {number} */ zoom) =>
      h('button', { 'aria-label': name, click: () => this.#move(zoom, 0, 0) }, sign);
    const buttons = [
      button('Zoom in', '+', ZOOM),
      button('Zoom out', '−', 1 / ZOOM),
      button('Whole map', 'Whole map', 0),
    ];
    this.element = h('div.atlas', h('div.actions', ...buttons), element);
  }

  /** @param {Emphasis} emphasis */
  show(emphasis) {
    this.#chart.show(() => options(this.#map, emphasis, this.#user));
    const ends = this.#opening.splice(0);
    if (ends.length !== 4 || !ends.every(Number.isFinite)) return;
    const batch = [0, 1].map((axis) => ({ dataZoomIndex: axis, start: ends[2 * axis], end: ends[2 * axis + 1] }));
    this.#chart.drawing.dispatchAction({ type: 'dataZoom', batch });
  }

  showWhole() {
    this.#move(0, 0, 0);
  }

  /** @param {AbortSignal} signal */
  #keepZoom(signal) {
    const ends = this.#chart.drawing.getOption().dataZoom.flatMap(({ start, end }) => [start, end]);
    const zoom = ends.map((end) => Number(end.toFixed(1))).join();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => signal.aborted || keep({ zoom: zoom === '0,100,0,100' ? '' : zoom }), ZOOM_PAUSE);
  }

  /**
   * @param {number} zoom 0 shows all
   * @param {...number} steps across and up, in fifths of what is shown
   */
  #move(zoom, ...steps) {
    const { drawing } = this.#chart;
    const batch = drawing.getOption().dataZoom.map(({ start, end }, dataZoomIndex) => {
      const width = Math.min(100, Math.max(NARROWEST, (end - start) / zoom));
      const centre = (start + end) / 2 + (steps[dataZoomIndex] * width) / 5;
      const from = Math.min(100 - width, Math.max(0, centre - width / 2));
      return { dataZoomIndex, start: from, end: from + width };
    });
    drawing.dispatchAction({ type: 'dataZoom', batch });
  }
}
