import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { formatNumber } from './table.js';

export interface Axis {
  label: string;
  log?: boolean;
  domain?: [number, number];
  ticks?: number[];
}

export interface Series {
  label: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** `marked`, the default, is a line with a dot at each point; `steps` centres a level on each. */
  style?: 'marked' | 'line' | 'dashed' | 'points' | 'steps';
}

export interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

/** Okabe and Ito's colours, which readers with any colour vision can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const KEYS = { marked: '─●─', line: '───', dashed: '– – –', points: '  ●  ', steps: '───' };
const LINE_HEIGHT = 18;
const AXIS_HEIGHT = 48;

function scaleOf({ label, log, domain, ticks }: Axis, values: number[]): Plot.ScaleOptions {
  const scale: Plot.ScaleOptions = {
    label,
    domain,
    ticks,
    grid: true,
    labelAnchor: 'center',
    labelArrow: 'none',
  };
  if (!log) return { ...scale, nice: domain === undefined };
  const positive = domain ?? values.filter((value) => value > 0);
  const low = Math.floor(Math.log10(Math.min(...positive)));
  const high = Math.ceil(Math.log10(Math.max(...positive)));
  const stride = Math.max(Math.ceil((high - low) / 9), 1);
  const decades = Array.from({ length: Math.floor((high - low) / stride) + 1 }, (_, k) =>
    Number(`1e${low + k * stride}`),
  );
  return {
    ...scale,
    type: 'log',
    domain: domain ?? (ticks ? undefined : [Number(`1e${low}`), Number(`1e${high}`)]),
    ticks: ticks ?? decades,
    tickFormat: (value: number) =>
      ticks ? formatNumber(value, 1) : `1e${Math.round(Math.log10(value))}`,
  };
}

function marksOf({ x, y, label, style = 'marked' }: Series, k: number, chart: Chart): Plot.Markish {
  const colour = COLOURS[k % COLOURS.length];
  const points = Array.from(x, (value, i) => [value, y[i]]).filter(
    ([across, up]) => !(chart.x.log && across <= 0) && !(chart.y.log && up <= 0),
  );
  const line = {
    stroke: colour,
    strokeDasharray: style === 'dashed' ? '5 4' : undefined,
    curve: style === 'steps' ? 'step' : 'linear',
    clip: true,
  } as const;
  const legend = { frameAnchor: 'bottom-left', dy: AXIS_HEIGHT + LINE_HEIGHT * (k + 0.7) } as const;
  return [
    style === 'points' ? null : Plot.line(points, line),
    style === 'points' || style === 'marked' ? Plot.dot(points, { fill: colour, r: 2.5 }) : null,
    Plot.text([KEYS[style]], { ...legend, fill: colour, textAnchor: 'middle', dx: 16 }),
    Plot.text([label], { ...legend, dx: 40 }),
  ];
}

/** A line chart with its title above and its legend below, where neither can hide the data. */
export function plotOf(chart: Chart): Plot.PlotOptions {
  const { title, series } = chart;
  const legendHeight = LINE_HEIGHT * series.length + 8;
  const all = (axis: 'x' | 'y'): number[] => series.flatMap((one) => Array.from(one[axis]));
  return {
    height: 380 + legendHeight,
    marginTop: 40,
    marginRight: 28,
    marginLeft: 72,
    marginBottom: AXIS_HEIGHT + legendHeight,
    x: { ...scaleOf(chart.x, all('x')), labelOffset: AXIS_HEIGHT - 8 },
    y: scaleOf(chart.y, all('y')),
    marks: [
      Plot.frame({ strokeOpacity: 0.4 }),
      Plot.text([title], { frameAnchor: 'top', dy: -26, fontSize: 14, fontWeight: 600 }),
      series.map((one, k) => marksOf(one, k, chart)),
    ],
  };
}

/** A stand-alone SVG file, with its own background so that it reads on a dark page too. */
export function renderSvg(options: Plot.PlotOptions): string {
  const { document } = parseHTML('<html></html>');
  const drawn = Plot.plot({ document, width: 600, ...options });
  if (drawn.localName !== 'svg') {
    throw new Error("Plot's titles, captions and legends are HTML: draw them as text marks");
  }
  drawn.setAttribute('style', 'background: white; color: #1a1a1a; font-size: 12px');
  drawn.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${drawn.outerHTML}\n`;
}
