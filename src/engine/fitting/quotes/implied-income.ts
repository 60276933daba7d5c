import { dateAt } from '../../market/dates.ts';
import { sum } from '../../math/collections.ts';
import type { ImpliedIncome } from '../chain.ts';
import type { PreparedChain } from './prepare-chain.ts';

/** Between expiries this close together there is usually no ex-date. */
const SHORT_GAP = 0.13;
/** A smaller fall of the forward, as a share of spot, is within the noise of parity. */
const LEAST_DIVIDEND = 7e-4;

/** Reads borrow and dividends off the yield curve that parity gave. */
export function impliedIncome({ chain, spot, carry, series }: PreparedChain): ImpliedIncome {
  const gaps = series.map(({ years }, i) => {
    const since = i > 0 ? series[i - 1].years : 0;
    return {
      since,
      years,
      span: years - since,
      paid: carry.yields.integral(years) - carry.yields.integral(since),
    };
  });
  // The first gap also holds any lag between spot and the quotes.
  const short = gaps.slice(1).filter(({ span }) => span < SHORT_GAP);
  // Dividends only ever add to the yield, so the search starts low. A day or two is mostly noise.
  const yields = short.filter(({ span }) => span > 0.01).map(({ paid, span }) => paid / span);
  let borrow = yields.sort((a, b) => a - b).at(yields.length >> 2) ?? 0;
  for (let round = 0; round < 3 && yields.length > 0; round++) {
    const quiet = short.filter(({ paid, span }) => paid - borrow * span < LEAST_DIVIDEND);
    borrow = sum(quiet.map(({ paid }) => paid)) / sum(quiet.map(({ span }) => span));
  }
  const falls: { since: number; years: number; excess: number }[] = [];
  for (const { since, years, span, paid } of gaps) {
    const [excess, last] = [paid - borrow * span, falls.at(-1)];
    if (excess < LEAST_DIVIDEND) continue;
    // Calls are exercised just before an ex-date, which smears its fall over the next expiry too.
    if (last?.years === since && years - last.since < SHORT_GAP)
      Object.assign(last, { years, excess: last.excess + excess });
    else falls.push({ since, years, excess });
  }
  const dividends = falls.map(({ since, years, excess }) => ({
    after: dateAt(chain.asOf, since),
    by: dateAt(chain.asOf, years),
    amount: -Math.expm1(-excess) * carry.forward(spot, since),
  }));
  return { borrow, dividends };
}
