// A surface in three dimensions, painted back to front on a plain canvas. It needs no WebGL, which
// remote desktops often lack, and no `eval`, which the content security policy forbids.
import type { CustomSeriesRenderItem } from 'echarts';
import { fixed } from '../../contract/numbers.ts';
import type { Palette } from '../style/palettes.ts';
import { CHART_FONT, type ChartOption, colourBar } from './chart-theme.ts';

/** `heights[i][j]` stands over `ys[i]` and `xs[j]`; `null` is a hole. */
export interface Mesh {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly heights: readonly (readonly (number | null)[])[];
  readonly names: { readonly x: string; readonly y: string; readonly height: string };
}

/** In radians: the turn about the upright axis, and the tilt above the floor. */
export interface Viewpoint {
  readonly turn: number;
  readonly tilt: number;
}

/** Across, away and up. The floor runs from −1 to 1 each way. */
type Point = readonly [number, number, number];
const BOX_HEIGHT = 1.1;
const TICKS = [-1, 0, 1];

function facetsOf({ heights }: Mesh) {
  return heights.slice(1).flatMap((next, i) =>
    next.slice(1).flatMap((_, j) => {
      const corners = [
        [i, j],
        [i, j + 1],
        [i + 1, j + 1],
        [i + 1, j],
      ].map(([i, j]) => ({ i, j, height: heights[i][j] ?? NaN }));
      return corners.some(({ height }) => Number.isNaN(height)) ? [] : [corners];
    }),
  );
}

/** Points are spaced evenly by index, so an axis is as fine as the mesh is along it. */
const placeOf = (index: number, values: readonly number[]) => (2 * index) / (values.length - 1) - 1;
const valueAt = (place: number, values: readonly number[]) =>
  values[Math.round(((place + 1) / 2) * (values.length - 1))];

export function surfaceChart(mesh: Mesh, { turn, tilt }: Viewpoint, { roles, ramp }: Palette): ChartOption {
  const { xs, ys, names } = mesh;
  const known = mesh.heights.flat().filter((height) => height !== null);
  const low = Math.floor(Math.min(...known));
  const high = Math.max(low + 1, Math.ceil(Math.max(...known)));
  const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
  const depth = ([x, y]: Point) => x * sin + y * cos;

  const facets = facetsOf(mesh)
    .map((corners) => ({
      ...corners[0],
      points: corners.map(({ i, j, height }): Point => [
        placeOf(j, xs),
        placeOf(i, ys),
        (BOX_HEIGHT * (height - low)) / (high - low),
      ]),
    }))
    .sort((a, b) => depth(b.points[0]) - depth(a.points[0]));

  function project(point: Point, chart: { getWidth(): number; getHeight(): number }): number[] {
    const [x, y, z] = point;
    const reach = Math.abs(sin) + Math.abs(cos);
    const tall = 2 * reach * Math.sin(tilt) + BOX_HEIGHT * Math.cos(tilt);
    const across = (x * cos - y * sin) / (2 * reach);
    const up = ((depth(point) + reach) * Math.sin(tilt) + z * Math.cos(tilt)) / tall;
    return [
      chart.getWidth() / 2 - 16 + across * (chart.getWidth() - 150),
      chart.getHeight() - 28 - up * (chart.getHeight() - 36),
    ];
  }

  const drawFloor: CustomSeriesRenderItem = (_params, api) => {
    const rule = (...ends: Point[]) => ({
      type: 'polyline' as const,
      shape: { points: ends.map((end) => project(end, api)) },
      style: { stroke: roles.line, fill: 'none' },
    });
    const label = (text: string, at: Point, fill = roles.muted) => {
      const [x, y] = project(at, api);
      return {
        type: 'text' as const,
        style: {
          text,
          x,
          y,
          fill,
          font: `11px ${CHART_FONT}`,
          align: 'center' as const,
          verticalAlign: 'middle' as const,
        },
      };
    };
    // Labels go along the two edges nearest the eye.
    const [nearX, nearY] = [sin > 0 ? -1 : 1, cos > 0 ? -1 : 1];
    const children = [
      ...TICKS.flatMap((at) => [
        rule([at, -1, 0], [at, 1, 0]),
        rule([-1, at, 0], [1, at, 0]),
        label(fixed(valueAt(at, xs), xs[0] < 50 ? 2 : 0), [0.92 * at, 1.2 * nearY, 0]),
        label(fixed(valueAt(at, ys), 2), [1.2 * nearX, 0.88 * at, 0]),
      ]),
      label(names.x, [0, 1.6 * nearY, 0], roles.text),
      label(names.y, [1.6 * nearX, 0, 0], roles.text),
    ];
    return { type: 'group', children };
  };

  const drawFacet: CustomSeriesRenderItem = ({ dataIndex }, api) => ({
    type: 'polygon',
    shape: { points: facets[dataIndex].points.map((point) => project(point, api)) },
    style: { fill: api.visual('color') as string, stroke: 'rgba(0, 0, 0, 0.18)', lineWidth: 0.5 },
  });

  return {
    visualMap: {
      seriesIndex: 1,
      dimension: 0,
      min: low,
      max: high,
      text: [`${high}%`, `${low}%`],
      inRange: { color: ramp },
      ...colourBar(roles.muted),
    },
    tooltip: {
      formatter(item) {
        const { i, j, height } = facets[[item].flat()[0].dataIndex];
        return `${names.x} ${fixed(xs[j], 2)}<br>${names.y} ${fixed(ys[i], 2)}<br><b>${names.height} ${fixed(height, 2)}%</b>`;
      },
    },
    series: [
      { type: 'custom', coordinateSystem: 'none', silent: true, renderItem: drawFloor, data: [0] },
      {
        type: 'custom',
        coordinateSystem: 'none',
        progressive: 0,
        renderItem: drawFacet,
        data: facets.map(({ height }) => [height]),
      },
    ],
  };
}
