// ECharts in the console's colours.
import { h } from '../dom.js';
import { number } from '../format.js';
import { init } from '../lib/echarts.js';

/** In milliseconds. A chart that has just begun fills from the right. */
const SHORTEST_SPAN = 60_000;

/** @param {string} name one of the style sheet's variables */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** A chart that follows its element's size and the colour scheme, until the reader leaves. */
export class Chart {
  /** @type {() => object} */
  #options = () => ({});

  /**
   * @param {string} label what a screen reader says
   * @param {AbortSignal} signal
   */
  constructor(label, signal) {
    this.element = h('div.chart', { role: 'img', 'aria-label': label });
    this.drawing = init(this.element, null, { width: 300, height: 150 });
    const sizes = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width > 0) this.drawing.resize({ width: contentRect.width, height: contentRect.height });
    });
    sizes.observe(this.element);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.show(this.#options), { signal });
    signal.addEventListener('abort', () => {
      sizes.disconnect();
      this.drawing.dispose();
    });
  }

  /** @param {() => object} options asked again when the colours change */
  show(options) {
    this.#options = options;
    const textStyle = { fontFamily: getComputedStyle(document.body).fontFamily };
    this.drawing.setOption({ animation: false, textStyle, ...options() }, { replaceMerge: ['series'] });
    return this.element;
  }
}

/**
 * ECharts would take a string for HTML, so a tooltip is given as elements.
 * @template P
 * @param {'item' | 'axis'} trigger
 * @param {(points: P) => string[]} lines
 */
export function tooltip(trigger, lines) {
  return {
    trigger,
    confine: true,
    backgroundColor: colour('card'),
    borderColor: colour('rule'),
    textStyle: { color: colour('ink'), fontSize: 13 },
    formatter: (/** @type {P} */ points) => h('div.tip', ...lines(points).map((line) => h('div', line))),
  };
}

/**
 * Lines over time from zero, or over iterations at the scale of their values.
 * @param {'time' | 'iteration'} across
 * @param {Record<string, number[][]>} lines the points of each name
 */
export function lineOptions(across, lines) {
  const timed = across === 'time';
  // Without a font of their own, labels are measured in another than they are drawn in.
  const label = { color: colour('quiet'), hideOverlap: true, fontFamily: getComputedStyle(document.body).fontFamily };
  const axis = { axisLine: { show: false }, axisTick: { show: false } };
  const names = Object.keys(lines);
  const points = Object.values(lines).flat();
  const [first, last] = [Math.min, Math.max].map((end) => end(...points.map(([x]) => x)));
  const span = { type: 'time', splitNumber: 3, min: Math.min(first, last - SHORTEST_SPAN), max: last };
  return {
    color: [colour('accent'), colour('gold')],
    grid: { left: 4, right: 12, top: 14, bottom: 4, containLabel: true },
    tooltip: tooltip('axis', (/** @type {{seriesName: string, value: number[]}[]} */ near) => [
      timed ? new Date(near[0].value[0]).toLocaleTimeString() : `Iteration ${near[0].value[0]}`,
      ...near.map((point) => `${point.seriesName}: ${number(point.value[1])}`),
    ]),
    xAxis: {
      ...axis,
      ...(timed ? span : { type: 'value', min: 'dataMin', max: 'dataMax', minInterval: 1 }),
      axisLabel: timed ? { ...label, formatter: '{HH}:{mm}:{ss}' } : label,
      splitLine: { show: false },
    },
    yAxis: {
      ...axis,
      ...(timed ? { min: 0, max: points.some(([, y]) => y > 3) ? null : 3 } : { scale: true }),
      splitNumber: 3,
      axisLabel: label,
      splitLine: { lineStyle: { color: colour('rule') } },
    },
    series: names.map((name, at) => ({
      type: 'line',
      name,
      data: lines[name],
      showSymbol: lines[name].length < 2,
      areaStyle: { opacity: at === 0 ? 0.1 : 0 },
    })),
  };
}
