import { InputError } from '../../input-error.ts';
import type { Arbitrage } from '../arbitrage.ts';
import type { Model } from './model.ts';
import { splineModel } from './spline.ts';

const MODELS = [splineModel];

export const MODEL_CATALOGUE: readonly Omit<Model, 'fit'>[] = MODELS.map(({ name, label, description }) => ({
  name,
  label,
  description,
}));

export function modelNamed(name: string = splineModel.name): Model {
  const model = MODELS.find((each) => each.name === name);
  if (model) return model;
  throw new InputError(
    `There is no model "${name}". Choose from ${MODELS.map((each) => each.name).join(', ')}.`,
  );
}

export function describeArbitrage(model: string, arbitrage: readonly Arbitrage[]): string[] {
  return arbitrage.map(
    ({ kind, strike, expiry }) =>
      `The ${model} surface has ${kind} arbitrage, worst near strike ${Number(strike.toPrecision(4))} at ${Number(expiry.toPrecision(3))} years.`,
  );
}
