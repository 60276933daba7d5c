import type { Book } from '../engine/instruments/position.ts';
import type { MarketData } from '../engine/market/market-data.ts';
import type { LimitSet } from '../engine/risk/limits.ts';
import type { ScenarioSet } from '../engine/risk/scenario.ts';
import type { Template } from '../engine/risk/scenarios/templates.ts';
import { assembleBook } from './book/assemble-book.ts';
import { bookSchema } from './schemas/book.ts';
import { limitSetSchema } from './schemas/risk-limits.ts';
import { marketSchema } from './schemas/market.ts';
import { scenarioSetSchema, scenarioSourceSchema } from './schemas/scenarios.ts';
import { validate } from './schemas/validate.ts';

// Each checks plain data from a file or a screen. `source` opens any message, as a file's name would.

export function parseMarket(value: unknown, source: string): MarketData {
  return validate(marketSchema, value, source);
}

export function parseBook(value: unknown, source: string): Book {
  const { positions } = validate(bookSchema, value, source);
  return assembleBook(
    positions.map((position, i) => ({ place: `${source}, positions[${i}]`, value: position })),
  );
}

export function parseScenarioSet(value: unknown, source: string): ScenarioSet {
  return validate(scenarioSetSchema, value, source);
}

/** A set of scenarios, or a template of one with its settings. */
export function parseScenarioSource(value: unknown, source: string): ScenarioSet | Template {
  return validate(scenarioSourceSchema, value, source);
}

export function parseLimits(value: unknown, source: string): LimitSet {
  return validate(limitSetSchema, value, source);
}
