// The errors of exotics in a stress grid on a real chain, against each option's own fine mesh.
import { dynamicsNamed } from '../src/engine/dynamics/dynamics.ts';
import { isOption } from '../src/engine/instruments/instrument.ts';
import { age } from '../src/engine/instruments/payoff.ts';
import { Random } from '../src/engine/math/random.ts';
import { auto } from '../src/engine/methods/auto.ts';
import { holdingsOf } from '../src/engine/risk/holdings.ts';
import { revalue } from '../src/engine/risk/revalue.ts';
import { DEFAULT_SCENARIOS, expandScenarios } from '../src/engine/risk/scenario.ts';
import { shockedMarket } from '../src/engine/risk/shocked-market.ts';
import { findArbitrage } from '../src/engine/surface/arbitrage.ts';
import { ERROR_COLUMNS, errorRows, TOLERANCE } from './error-rows.js';
import { printTable } from './measure.js';
import { fitSpx, spxBooks } from './waits/spx.js';

const [CELLS, OPTIONS_EACH] = [60, 10];

const market = fitSpx();
const { holdings } = holdingsOf(market, { positions: spxBooks(market.underlyings.SPX).exotic });
const today = holdings[0].underlying;
const dynamics = dynamicsNamed('local-vol');
const scenarios = expandScenarios(DEFAULT_SCENARIOS);
const random = new Random(4);

const samples = [];
for (let cell = 0; cell < CELLS; cell++) {
  const shock = random.pick(scenarios);
  const shocked = shockedMarket(today, dynamics, shock);
  const hasArbitrage = findArbitrage(shocked, today.surface.breaks).length > 0;
  const sample = Array.from({ length: OPTIONS_EACH }, () => random.pick(holdings));
  revalue(sample, [{ dynamics, shock }], ({ instrument }, [price], _floored, excessError) => {
    const option = age(instrument, 0, shocked.spot);
    if (!isOption(option)) return;
    const exact = auto.value(option, shocked, { dynamics, tolerance: TOLERANCE / 10 }).price;
    const error = Math.abs(price - exact) / Math.max(shocked.spot, today.spot);
    samples.push({ hasArbitrage, error, warned: excessError > 0 });
  });
}

printTable([['Shocked surface', ...ERROR_COLUMNS], ...errorRows(samples)]);
