import type { Model } from './model.ts';

export const splineModel: Model = {
  name: 'spline',
  label: 'Arbitrage-free spline',
  description: 'Follows the spreads closely, with no arbitrage anywhere and a smooth local volatility.',
  fit: ({ spline }) => ({ spline }),
};
