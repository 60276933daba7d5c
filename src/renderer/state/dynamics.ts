import { useTheme } from './theme.ts';
import { useWorkspace } from './workspace.ts';

/** Each dynamics has a dash as well as a colour, so that colour is never the only cue. */
const DASHES = [[], [7, 3], [2, 3], [10, 3, 2, 3], [4, 4], [12, 5]];

/** `ssr:1.5` is of the family `ssr`, with the parameter `1.5`. */
export function splitDynamics(name: string): { family: string; parameter?: string } {
  const [family, parameter] = name.split(':');
  return { family, parameter };
}

/** How a dynamics is named and drawn, the same on every screen. */
export function lookOf(name: string) {
  const { family, parameter } = splitDynamics(name);
  const { dynamics } = useWorkspace().catalogue;
  const place = Math.max(
    0,
    dynamics.findIndex((entry) => splitDynamics(entry.name).family === family),
  );
  const { series } = useTheme().palette;
  return {
    label: parameter === undefined ? dynamics[place].label : `${family.toUpperCase()} ${parameter}`,
    description: dynamics[place].description,
    colour: series[place % series.length],
    dash: DASHES[place % DASHES.length],
  };
}

/** A chart's line for a dynamics, less its data. */
export function lineOf(name: string) {
  const { label, colour, dash } = lookOf(name);
  const lineStyle = { type: dash.length > 0 ? dash : ('solid' as const) };
  return { type: 'line' as const, name: label, color: colour, lineStyle };
}
