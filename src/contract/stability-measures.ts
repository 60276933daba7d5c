import type { HistoryFit } from './engine-data.ts';

/** How a history's summary is named, on the screen and the command line alike. Each is shown times 100. */
export const STABILITY_MEASURES: readonly {
  readonly name: keyof HistoryFit['alone'];
  readonly label: string;
  readonly decimals: number;
}[] = [
  { name: 'change', label: 'Daily change in local volatility, pt', decimals: 3 },
  { name: 'shapeChange', label: 'Daily change in its shape, pt', decimals: 3 },
  { name: 'outsideNextDay', label: "Next day's quotes missed, %", decimals: 1 },
  { name: 'errorNextDay', label: 'Size of those misses, pt', decimals: 3 },
  { name: 'insideSpread', label: "Own day's quotes inside, %", decimals: 2 },
  { name: 'rmse', label: 'Error to mid, pt', decimals: 3 },
];
