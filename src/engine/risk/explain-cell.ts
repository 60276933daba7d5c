import { dynamicsNamed } from '../dynamics/dynamics.ts';
import { isOption } from '../instruments/instrument.ts';
import { DAYS_PER_YEAR, SAME_INSTANT } from '../market/dates.ts';
import { withCurrencies } from './currencies.ts';
import { type Holding, holdingsOf } from './holdings.ts';
import type { CellPosition, CellRequest } from './results.ts';
import { type Cell, revalue } from './revalue.ts';
import { expandScenarios, moveOf, NO_SHOCK } from './scenario.ts';
import { shockedMarket } from './shocked-market.ts';

function volIn({ position, instrument, underlying }: Holding, { dynamics, shock }: Cell): number | undefined {
  if (!isOption(instrument) || instrument.floating) return undefined;
  const years = instrument.expiry - shock.days / DAYS_PER_YEAR;
  return years > SAME_INSTANT
    ? shockedMarket(underlying, dynamics, moveOf(shock, position.underlying)).surface.smile(years)(
        instrument.strike,
      )
    : undefined;
}

/** The positions behind one cell of a stress grid, in the book's order. Their P&Ls add up to the cell's. */
export function explainCell(request: CellRequest): CellPosition[] {
  const { market, book } = withCurrencies(request);
  const { holdings } = holdingsOf(market, book);
  const dynamics = dynamicsNamed(request.dynamics);
  const today = { dynamics, shock: NO_SHOCK };
  const shocked = { dynamics, shock: expandScenarios({ scenarios: [request.shock] })[0] };
  const explained = new Map<Holding, CellPosition>();
  revalue(holdings, [today, shocked], (holding, [price, shockedPrice]) => {
    const [vol, shockedVol] = [volIn(holding, today), volIn(holding, shocked)];
    explained.set(holding, {
      id: holding.position.id,
      price,
      shockedPrice,
      ...(vol !== undefined && { vol }),
      ...(shockedVol !== undefined && { shockedVol }),
      pnl: holding.units * (shockedPrice - price),
    });
  });
  return holdings.flatMap((holding) => explained.get(holding) ?? []);
}
