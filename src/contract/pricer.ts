import { z } from 'zod';
import type { ReplicaLeg, ReplicaProfile } from '../engine/methods/replication/replica.ts';
import type { Greeks } from '../engine/risk/results.ts';
import { dynamicsName, takes, unparsed } from './call.ts';
import type { MarketData, Position } from './engine-data.ts';

export type { ReplicaLeg };

/** One contract on one market. Every figure is for one unit, in the contract's own currency. */
export interface PricingCase {
  readonly market: MarketData;
  readonly position: Position;
  /** The future smiles that replication assumes. */
  readonly dynamics: string;
  /** The numerical error to aim for, as a fraction of spot. */
  readonly tolerance?: number;
}

/** Why a method gives no result. */
export interface Refusal {
  readonly refusal: string;
}

/** What a method takes volatility to be. Methods of different models need not agree. */
export type Model = 'local-vol' | 'strike-vol' | 'dynamics';

export interface MethodEntry {
  readonly method: string;
  readonly description: string;
  readonly model: Model;
  /** Whether it should agree with the reference method on this contract and market. */
  readonly comparable: boolean;
  readonly takesSteps: boolean;
}

export interface Outline {
  readonly spot: number;
  /** Absent for a stock, and for an option that has expired or been knocked out. */
  readonly live?: {
    readonly years: number;
    readonly forward: number;
    /** At the strike, or at spot where the strike floats. */
    readonly vol: number;
  };
  /** The price of what is not live. */
  readonly settled?: number;
  readonly methods: readonly MethodEntry[];
  readonly warnings: readonly string[];
}

export interface MethodPrice {
  readonly price: number;
  readonly error: number;
  readonly seconds: number;
  readonly warnings: readonly string[];
}

export interface DynamicsPrice extends Greeks {
  /** That of the price. */
  readonly method: string;
  readonly price: number;
  readonly error: number;
  /** The error is far above the tolerance. */
  readonly rough: boolean;
}

/** Spot between `low` and `high`, `years` from now. An open side is absent. */
export interface SpotRange {
  readonly years: number;
  readonly low?: number;
  readonly high?: number;
}

export interface ReplicaView {
  readonly cost: number;
  readonly legs: readonly ReplicaLeg[];
  readonly spots: readonly number[];
  readonly payoffs: readonly number[];
  readonly profiles: readonly ReplicaProfile[];
  readonly boundary: readonly SpotRange[];
  /** Where the time value is below `share` of today's price. */
  readonly bands: readonly { readonly share: number; readonly ranges: readonly SpotRange[] }[];
}

export interface ImpliedVols {
  readonly price: number;
  /** Every flat volatility that gives `price`, rising. */
  readonly vols: readonly number[];
  /** The price at other flat volatilities, where it was asked for. */
  readonly curve: readonly { readonly vol: number; readonly price: number }[];
}

const pricingCase = z.strictObject({
  market: unparsed<MarketData>(),
  position: unparsed<Position>(),
  dynamics: dynamicsName,
  tolerance: z.number().positive().optional(),
});
const method = z.string().max(100);
const steps = z.int().min(1).max(10_000);

export const PRICER_CALLS = {
  outlineContract: takes(pricingCase).returns<Outline>(),
  priceByMethod: takes(pricingCase.extend({ method, steps: steps.optional() })).returns<
    MethodPrice | Refusal
  >(),
  /**
   * With `flat`, the smile is replaced by the contract's own volatility. The Greeks are the book's, or with
   * `ownGreeks` those of the method that gave the price.
   */
  priceByDynamics: takes(
    pricingCase.extend({ flat: z.boolean().optional(), ownGreeks: z.boolean().optional() }),
  ).returns<DynamicsPrice | Refusal>(),
  exerciseBoundary: takes(pricingCase.extend({ method })).returns<{ ranges: SpotRange[] } | Refusal>(),
  replicateContract: takes(pricingCase.extend({ steps })).returns<ReplicaView | Refusal>(),
  /** Without `price`, those of the reference method's price. */
  impliedVols: takes(
    pricingCase.extend({ price: z.number().optional(), withCurve: z.boolean().optional() }),
  ).returns<ImpliedVols | Refusal>(),
};
