import { InputError } from '../../input-error.ts';
import { bicubicModel } from './bicubic.ts';
import { essviModel } from './essvi.ts';
import type { Model } from './model.ts';
import { sabrModel, sabrSlicesModel } from './sabr.ts';
import { splineModel } from './spline.ts';
import { thinPlateModel } from './thin-plate.ts';

const MODELS = [splineModel, bicubicModel, thinPlateModel, essviModel, sabrModel, sabrSlicesModel];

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
