// What the console and the reports use of ECharts. The console imports it, and a report has it as a global.
export interface Drawing {
  setOption(options: object, merging?: boolean | { replaceMerge: string[] }): void;
  resize(size?: { width: number; height: number }): void;
  on<Event>(name: 'click' | 'datazoom', listener: (event: Event) => void): void;
  getOption(): { dataZoom: { start: number; end: number }[] };
  dispatchAction(action: object): void;
  dispose(): void;
}

export function init(
  place: Element,
  theme: null,
  options: { renderer?: 'svg'; width?: number; height?: number },
): Drawing;

declare global {
  const echarts: { init: typeof init };
}
