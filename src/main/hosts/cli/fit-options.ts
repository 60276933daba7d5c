import { InvalidArgumentError } from 'commander';
import type { FitChoices, Point } from '../../../contract/market.ts';
import { isIsoTime } from '../../../engine/market/dates.ts';
import { gathering } from './repeats.ts';

type Override = NonNullable<FitChoices['overrides']>[number];

function parsePoint(text: string, example: string): Point {
  const [when, level, ...terms] = text.split(',').map((part) => part.trim());
  const [expiry, strike] = [isIsoTime(when) ? when : Number(when), Number(level)];
  const right = terms.find((term) => term === 'call' || term === 'put');
  const settlement = terms.find((term) => term === 'am' || term === 'pm');
  if (!expiry || !(strike > 0) || terms.length > [right, settlement].filter(Boolean).length)
    throw new InvalidArgumentError(`Write it as ${example}.`);
  return { expiry, strike, right, settlement };
}

export const excludedPoints = gathering<Point[]>((text, earlier = []) => [
  ...earlier,
  parsePoint(text, '2024-06-21,5100 or 2024-06-21,5100,put'),
]);

export const overriddenPoints = gathering<Override[]>((text, earlier = []) => {
  const example = '2024-06-21,5100=0.185, with the volatility as a decimal';
  const [place, value] = text.split('=');
  const vol = Number(value);
  if (!(vol > 0 && vol < 5)) throw new InvalidArgumentError(`Write it as ${example}.`);
  return [...earlier, { ...parsePoint(place, example), vol }];
});
