import {
  add,
  at,
  div,
  get,
  getPair,
  getSplat,
  larger,
  mul,
  mulAdd,
  set,
  setPair,
  splat,
  sub,
  total,
} from './lanes';
import { dot, solveDense } from './linear-systems';
import { exp, log, normalDensity, weightedCdf } from './special-functions';

// The exercise boundary B of an American put with a strike of 1, and the premium that it earns.
// The unknowns are the "depths" ln(B(0)/B(τ)) at Chebyshev nodes in √τ, and their squares are interpolated,
// as in Andersen, Lake and Offengelt. Newton's method solves the smooth-pasting equation for them.
//
// A "rule" is a quadrature over the time that is left, of `points` points: their √(wait/τ), then their
// weights, then for each horizon τ a `nodes` × `points` matrix that interpolates the squared depth.

const MOST_NODES = 32;
const MOST_POINTS = 192;
const MOST_ITERATIONS = 30;

const squares = memory.data(MOST_NODES * 8, 16);
const steps = memory.data(MOST_NODES * 8, 16);
const jacobian = memory.data(MOST_NODES * MOST_NODES * 8, 16);
const yieldDiscounts = memory.data(MOST_NODES * MOST_POINTS * 8, 16);
const terms = memory.data(6 * MOST_POINTS * 8, 16);

function scalar(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

/** ln B(0): with a yield above the rate, exercise begins below the strike. */
export function logBoundaryAtExpiry(rate: f64, dividendYield: f64): f64 {
  return dividendYield > rate ? scalar(log(splat(rate / dividendYield))) : 0;
}

function depthAt(nodes: i32, points: i32, interpolation: usize, point: i32): v128 {
  let square = splat(0);
  for (let j = 0; j < nodes; j++)
    square = mulAdd(getPair(interpolation, j * points + point), getSplat(squares, j), square);
  return f64x2.sqrt(larger(square, splat(0)));
}

/** Blends the boundary's shape near expiry into that of the perpetual put. */
function guessDepths(
  nodes: i32,
  roots: usize,
  rate: f64,
  dividendYield: f64,
  vol: f64,
  expiry: f64,
  depths: usize,
): void {
  const variance = vol * vol;
  const drift = rate - dividendYield - variance / 2;
  const power = (drift + Math.sqrt(drift * drift + 2 * rate * variance)) / variance;
  const perpetual = logBoundaryAtExpiry(rate, dividendYield) + scalar(log(splat(1 + 1 / power)));
  const gap = dividendYield - rate;
  const pull = Math.max(-gap, 0) + 0.25 * rate * vol * Math.sqrt(expiry);
  const start = logBoundaryAtExpiry(rate, dividendYield);
  for (let i = 0; i < nodes; i += 2) {
    const deviation = mul(getPair(roots, i), splat(vol * Math.sqrt(expiry)));
    const tail = log(
      add(
        splat(3),
        div(splat(variance / (8 * Math.PI * pull * pull)), div(mul(deviation, deviation), splat(variance))),
      ),
    );
    const fromStrike = mulAdd(deviation, f64x2.sqrt(tail), splat(start));
    const early = div(larger(fromStrike, mul(deviation, splat(0.64))), splat(perpetual));
    setPair(depths, i, mul(splat(perpetual), div(early, f64x2.sqrt(mulAdd(early, early, splat(1))))));
  }
}

/** Writes the depths at the nodes `roots` = √(τ/expiry). Returns false if Newton's method does not settle. */
export function solveBoundary(
  nodes: i32,
  roots: usize,
  points: i32,
  rule: usize,
  rate: f64,
  dividendYield: f64,
  vol: f64,
  expiry: f64,
  tolerance: f64,
  depths: usize,
): bool {
  const start = logBoundaryAtExpiry(rate, dividendYield);
  const drift = rate - dividendYield + (vol * vol) / 2;
  const interest = Math.max(rate, dividendYield);
  const yieldTerms = terms;
  const rateTerms = at(terms, points);
  guessDepths(nodes, roots, rate, dividendYield, vol, expiry, depths);
  for (let i = 0; i < nodes; i++) {
    const exponent = splat(-dividendYield * expiry * get(roots, i) * get(roots, i));
    for (let k = 0; k < points; k += 2) {
      const root = getPair(rule, k);
      setPair(
        yieldDiscounts,
        i * points + k,
        mul(exp(mul(exponent, mul(root, root))), getPair(rule, points + k)),
      );
    }
  }

  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    for (let j = 0; j < nodes; j++) set(squares, j, get(depths, j) * get(depths, j));
    for (let i = 0; i < nodes; i++) {
      const horizon = expiry * get(roots, i) * get(roots, i);
      const deviation = vol * Math.sqrt(horizon);
      const depth = get(depths, i);
      const interpolation = at(rule, (2 + i * nodes) * points);

      // The equation balances the dividends given up against the interest earned.
      // Each integral comes with its derivative by this node's own depth.
      let yieldIntegral = splat(0);
      let rateIntegral = splat(0);
      let yieldSlope = splat(0);
      let rateSlope = splat(0);
      for (let k = 0; k < points; k += 2) {
        const root = getPair(rule, k);
        const inverseDeviation = div(splat(1 / deviation), root);
        const later = depthAt(nodes, points, interpolation, k);
        const d = mul(
          mulAdd(mul(root, root), splat(drift * horizon), sub(later, splat(depth))),
          inverseDeviation,
        );
        const weight = getPair(yieldDiscounts, i * points + k);
        const density = mul(weight, normalDensity(d));
        const earned = mul(mul(density, inverseDeviation), exp(later));
        const yieldChange = mul(mul(density, inverseDeviation), sub(splat(1), mul(d, inverseDeviation)));
        const rateChange = mul(mul(earned, d), inverseDeviation);
        yieldIntegral = add(
          yieldIntegral,
          mulAdd(density, inverseDeviation, weightedCdf(d, weight, density)),
        );
        rateIntegral = add(rateIntegral, earned);
        yieldSlope = add(yieldSlope, yieldChange);
        rateSlope = add(rateSlope, rateChange);
        // Where the interpolated square was held at zero, it does not answer to the nodes.
        const perSquare = v128.and(
          div(splat(1), larger(later, splat(1e-3 * depth))),
          f64x2.gt(later, splat(0)),
        );
        setPair(yieldTerms, k, mul(yieldChange, perSquare));
        setPair(rateTerms, k, mul(sub(rateChange, earned), perSquare));
      }

      const europeanD = splat((start - depth + drift * horizon) / deviation);
      const yieldDiscount = exp(splat(-dividendYield * horizon));
      const europeanDensity = mul(yieldDiscount, normalDensity(europeanD));
      // A negative yield changes sides, so that both stay positive and their logarithms can be compared.
      const paid = Math.max(dividendYield, 0) * horizon;
      const received = Math.max(-dividendYield, 0) * horizon;
      const cost =
        scalar(weightedCdf(europeanD, yieldDiscount, europeanDensity)) + paid * total(yieldIntegral);
      const gain = interest * horizon * total(rateIntegral) + received * total(yieldIntegral);
      const yieldShare = paid / cost - received / gain;
      const rateShare = (interest * horizon) / gain;
      set(steps, i, scalar(log(splat(gain / cost))));

      for (let k = 0; k < points; k += 2) {
        setPair(
          yieldTerms,
          k,
          mulAdd(getPair(yieldTerms, k), splat(yieldShare), mul(getPair(rateTerms, k), splat(rateShare))),
        );
      }
      const row = at(jacobian, i * nodes);
      for (let j = 0; j < nodes; j++)
        set(row, j, get(depths, j) * dot(yieldTerms, at(interpolation, j * points), points));
      const own =
        yieldShare * total(yieldSlope) +
        rateShare * total(rateSlope) +
        scalar(europeanDensity) / (deviation * cost);
      set(row, i, get(row, i) - own);
    }

    solveDense(nodes, jacobian, steps);
    let largest: f64 = 0;
    for (let i = 0; i < nodes; i++) {
      const depth = get(depths, i);
      largest = Math.max(largest, Math.abs(get(steps, i)));
      set(depths, i, depth + Math.min(Math.max(get(steps, i), -0.4 * depth), 0.6 * depth));
    }
    if (largest < tolerance * get(depths, nodes - 1)) return true;
  }
  return false;
}

/** The early-exercise premium, per unit of strike, at each ln(spot/strike) above the boundary. */
export function exercisePremiums(
  nodes: i32,
  depths: usize,
  points: i32,
  rule: usize,
  rate: f64,
  dividendYield: f64,
  vol: f64,
  expiry: f64,
  count: i32,
  logMoneyness: usize,
  premiums: usize,
): void {
  const start = splat(logBoundaryAtExpiry(rate, dividendYield));
  const drift = splat(rate - dividendYield + (vol * vol) / 2);
  for (let j = 0; j < nodes; j++) set(squares, j, get(depths, j) * get(depths, j));
  for (let k = 0; k < points; k += 2) {
    const root = getPair(rule, k);
    const wait = mul(mul(root, root), splat(expiry));
    const weight = mul(getPair(rule, points + k), splat(expiry));
    const deviation = mul(root, splat(vol * Math.sqrt(expiry)));
    const logBoundary = sub(start, depthAt(nodes, points, at(rule, 2 * points), k));
    setPair(terms, 6 * k, deviation);
    setPair(terms, 6 * k + 2, div(splat(1), deviation));
    setPair(terms, 6 * k + 4, sub(logBoundary, mul(drift, wait)));
    setPair(terms, 6 * k + 6, mul(weight, exp(mul(wait, splat(-rate)))));
    setPair(terms, 6 * k + 8, mul(weight, exp(mul(wait, splat(-dividendYield)))));
    setPair(terms, 6 * k + 10, exp(logBoundary));
  }
  for (let i = 0; i < count; i++) {
    const x = getSplat(logMoneyness, i);
    const spot = exp(x);
    let interest = splat(0);
    let dividends = splat(0);
    for (let k = 0; k < points; k += 2) {
      const minusD1 = mul(sub(getPair(terms, 6 * k + 4), x), getPair(terms, 6 * k + 2));
      const minusD2 = add(minusD1, getPair(terms, 6 * k));
      const cash = getPair(terms, 6 * k + 6);
      const cashDensity = mul(cash, normalDensity(minusD2));
      const asset = mul(spot, getPair(terms, 6 * k + 8));
      interest = add(interest, weightedCdf(minusD2, cash, cashDensity));
      dividends = add(dividends, weightedCdf(minusD1, asset, mul(cashDensity, getPair(terms, 6 * k + 10))));
    }
    set(premiums, i, rate * total(interest) - dividendYield * total(dividends));
  }
}
