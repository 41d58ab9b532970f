// Draws the report that the page holds as JSON. Text from it reaches the page through textContent alone.
'use strict';

/**
 * @typedef {{name: string, values: (number | 'NaN')[]}} Series
 * @typedef {{form: string, title: string, note: string, across: string, up: string, labels: string[],
 *   series: Series[]}} Chart
 * @typedef {{title: string, columns: string[], rows: string[][]}} Listing
 * @typedef {{title: string, subtitle: string, facts: {name: string, value: string}[], charts: Chart[],
 *   tables: Listing[]}} Report
 */

/** @type {Report} */
const report = JSON.parse(document.getElementById('report')?.textContent ?? '');
/** Each label names it, since ECharts would otherwise measure it in another font and leave too little room. */
const fontFamily = 'system-ui, sans-serif';
const readable = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });

/**
 * @param {string} tag
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
function element(tag, ...children) {
  const [name, style] = tag.split('.');
  const node = document.createElement(name);
  if (style) node.className = style;
  children.forEach((child) => node.append(child));
  return node;
}

/** @param {number | string | null} value */
function spell(value) {
  if (typeof value !== 'number') return '–';
  return Number.isInteger(value) ? value.toLocaleString('en') : readable.format(value);
}

/** @param {string} name */
function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/**
 * @param {string[]} columns
 * @param {string[][]} rows
 */
function table(columns, rows) {
  const head = element('thead', element('tr', ...columns.map((name) => element('th', name))));
  const body = element('tbody');
  for (const [name, ...cells] of rows) {
    body.append(element('tr', element('th', name), ...cells.map((cell) => element('td', cell))));
  }
  return element('div.scroll', element('table', head, body));
}

/**
 * @param {string} type
 * @param {string} name
 * @param {object} [more]
 */
function axis(type, name, more) {
  return {
    type,
    name,
    nameLocation: 'middle',
    nameGap: 30,
    nameTextStyle: { color: colour('quiet') },
    axisLabel: { color: colour('quiet'), fontFamily, hideOverlap: true },
    axisLine: { lineStyle: { color: colour('rule') } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: colour('rule') } },
    ...more,
  };
}

/** @param {string} name */
function atTop(name) {
  return { name, nameLocation: 'end', nameGap: 14, nameTextStyle: { color: colour('quiet'), align: 'left' } };
}

/** @param {Series} series */
function numbers(series) {
  return series.values.map((value) => (typeof value === 'number' ? value : null));
}

/**
 * @param {Chart} chart
 * @param {boolean} lowestIsBest
 */
function heatMap(chart, lowestIsBest) {
  const cells = chart.series.flatMap((row, y) =>
    numbers(row).flatMap((value, x) => (value === null ? [] : [[x, y, value]])),
  );
  const min = cells.reduce((least, cell) => Math.min(least, cell[2]), Infinity);
  const max = cells.reduce((most, cell) => Math.max(most, cell[2]), -Infinity);
  /** @param {number} value */
  const quality = (value) => (max === min ? 1 : (lowestIsBest ? max - value : value - min) / (max - min));
  return {
    tooltip: { show: false },
    xAxis: axis('category', chart.across, { data: chart.labels }),
    yAxis: axis('category', '', { data: chart.series.map((row) => row.name), ...atTop(chart.up) }),
    visualMap: { show: false, min: 0, max: 1, dimension: 3, inRange: { color: [colour('faint'), colour('accent')] } },
    series: {
      type: 'heatmap',
      label: { show: cells.length <= 150, formatter: (/** @type {{value: number[]}} */ cell) => spell(cell.value[2]) },
      itemStyle: { borderColor: colour('card'), borderWidth: 2 },
      data: cells.map((cell) => ({
        value: [...cell, quality(cell[2])],
        label: {
          color: colour(quality(cell[2]) > 0.7 ? 'card' : 'ink'),
          fontWeight: quality(cell[2]) === 1 ? 700 : 400,
        },
      })),
    },
  };
}

/** @param {Chart} chart */
function overhang(chart) {
  return Math.max(12, 4 * (chart.labels[0]?.length ?? 0));
}

/** @type {Record<string, (chart: Chart) => object>} */
const forms = {
  COLUMNS: (chart) => ({
    // Half of a label stands out at each end.
    grid: { left: overhang(chart), right: Math.max(24, overhang(chart)), top: 44, bottom: 28, containLabel: true },
    xAxis: axis('category', chart.across, { data: chart.labels }),
    yAxis: axis('value', '', { minInterval: 1, ...atTop(chart.up) }),
    series: chart.series.map((one) => ({ type: 'bar', name: one.name, data: numbers(one), barMaxWidth: 56 })),
  }),
  BARS: (chart) => ({
    grid: { left: 4, right: 56, top: 14, bottom: 28, containLabel: true },
    xAxis: axis('value', chart.up),
    yAxis: axis('category', '', {
      data: chart.labels.map((label) => label.replace(/\s+/g, ' ')),
      inverse: true,
      axisLabel: {
        color: colour('ink'),
        fontFamily,
        interval: 0,
        formatter: (/** @type {string} */ label) => shorten(label, 30),
      },
    }),
    series: chart.series.map((one) => ({
      type: 'bar',
      name: one.name,
      data: numbers(one),
      barMaxWidth: 36,
      label: {
        show: true,
        position: 'right',
        color: colour('ink'),
        formatter: (/** @type {{value: number}} */ bar) => spell(bar.value),
      },
    })),
  }),
  LINES: (chart) => ({
    xAxis: axis('category', chart.across, { data: chart.labels, boundaryGap: chart.labels.length < 2 }),
    yAxis: axis('value', '', { scale: true, ...atTop(chart.up) }),
    series: chart.series.map((one) => ({ type: 'line', name: one.name, data: numbers(one) })),
  }),
  LOG_LINES: (chart) => ({
    xAxis: axis('log', chart.across, { min: 1, axisPointer: { label: { precision: 0 } } }),
    yAxis: axis('log', '', { min: 1, ...atTop(chart.up) }),
    series: chart.series.map((one) => ({
      type: 'line',
      name: one.name,
      showSymbol: chart.labels.length < 20,
      data: numbers(one).map((value, at) => [Number(chart.labels[at]), value]),
    })),
  }),
  HEAT_LOW: (chart) => heatMap(chart, true),
  HEAT_HIGH: (chart) => heatMap(chart, false),
};

/**
 * @param {string} text
 * @param {number} length
 */
function shorten(text, length) {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join('')}…` : text;
}

/**
 * ECharts would take a string for HTML, so the tooltip is given as elements.
 * @param {Chart} chart
 * @param {{dataIndex: number, seriesIndex: number}[]} points
 */
function tooltip(chart, points) {
  const lines = points.map(({ dataIndex, seriesIndex }) => {
    const series = chart.series[seriesIndex];
    return element('div', `${series.name}: ${spell(series.values[dataIndex])}`);
  });
  const label = shorten(chart.labels[points[0].dataIndex], 80);
  return element('div.tip', element('b', `${chart.across} ${label}`), ...lines);
}

/**
 * @param {Chart} chart
 * @param {HTMLElement} place
 */
function draw(chart, place) {
  const drawing = echarts.init(place, null, { renderer: 'svg' });
  const paint = () =>
    drawing.setOption(
      {
        animation: false,
        color: [colour('accent'), '#e08a1e', '#1f9d73', '#b455c8'],
        textStyle: { fontFamily },
        grid: { left: 12, right: 24, top: 44, bottom: 28, containLabel: true },
        legend: {
          show: chart.series.length > 1 && !chart.form.startsWith('HEAT'),
          right: 16,
          top: 8,
          textStyle: { color: colour('ink') },
        },
        tooltip: {
          trigger: 'axis',
          confine: true,
          formatter: (/** @type {Parameters<typeof tooltip>[1]} */ points) => tooltip(chart, points),
        },
        ...forms[chart.form](chart),
      },
      true,
    );
  paint();
  matchMedia('screen and (prefers-color-scheme: dark)').addEventListener('change', paint);
  new ResizeObserver(() => drawing.resize()).observe(place);
}

/** @param {Chart} chart */
function chartSection(chart) {
  const place = element('div.chart');
  place.setAttribute('role', 'img');
  place.setAttribute('aria-label', `${chart.title}. ${chart.note}`);
  const rowCount = chart.form === 'BARS' ? chart.labels.length : chart.series.length;
  place.style.height = `${Math.max(300, 60 + 22 * rowCount)}px`;
  const columns = [chart.across, ...chart.series.map((one) => one.name)];
  const rows = chart.labels.map((label, at) => [label, ...chart.series.map((one) => spell(one.values[at]))]);
  const details = element('details', element('summary', 'The numbers'), table(columns, rows));
  return element('section', element('h2', chart.title), element('p', chart.note), place, details);
}

/** @param {Listing} listing */
function tableSection(listing) {
  const tag = listing.columns.length > 8 ? 'section.wide' : 'section';
  return element(tag, element('h2', listing.title), table(listing.columns, listing.rows));
}

document.title = `${report.title}: ${report.subtitle}`;
document.body.append(
  element('header', element('h1', report.title), element('p', report.subtitle)),
  element('dl', ...report.facts.map((fact) => element('div', element('dt', fact.name), element('dd', fact.value)))),
  element('main', ...report.charts.map(chartSection), ...report.tables.map(tableSection)),
  element('footer', 'Made by Foldin. Charts by Apache ECharts.'),
);
document.querySelectorAll('.chart').forEach((place, at) => draw(report.charts[at], /** @type {HTMLElement} */ (place)));
