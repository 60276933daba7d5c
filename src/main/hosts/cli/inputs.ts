import { createReadStream, existsSync } from 'node:fs';
import type { FitChoices, MarketDocument } from '../../../contract/market.ts';
import { InputError } from '../../../engine/input-error.ts';
import type { MarketData } from '../../../engine/market/market-data.ts';
import { currencyWarnings, withCurrencies } from '../../../engine/risk/currencies.ts';
import { DEFAULT_SCENARIOS, type ScenarioSet } from '../../../engine/risk/scenario.ts';
import {
  isTemplateName,
  type Template,
  TEMPLATE_CATALOGUE,
} from '../../../engine/risk/scenarios/templates.ts';
import { checkLimit, LIMITS } from '../../../formats/limits.ts';
import { exchangeRatesSchema } from '../../../formats/schemas/market.ts';
import { validate } from '../../../formats/schemas/validate.ts';
import type { SourceFile } from '../../../formats/source-file.ts';
import { mergeMarkets } from '../../analysis/merge-markets.ts';
import { runJob } from '../../jobs/jobs.ts';
import type { HoldingsOptions, MarketFileOptions } from './options.ts';
import { withRunner } from './runner.ts';

const READ_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'this is a folder. Name a file in it.',
  EBUSY: 'another program is keeping it locked. Close that, then try again.',
  EPERM: 'you may not read this file. Check its permissions.',
  EACCES: 'you may not read this file. Check its permissions.',
};

export async function readSourceFile(path: string): Promise<SourceFile> {
  const [name, fd] = path === '-' ? ['standard input', 0] : [path];
  // One byte past the limit is enough to refuse a file, or a pipe that never ends.
  const chunks = createReadStream(path, { fd, end: LIMITS.fileBytes.most, highWaterMark: 2 ** 20 }).toArray();
  const bytes = Buffer.concat(
    await chunks.catch(({ code = '', message }: NodeJS.ErrnoException) => {
      throw new InputError(`${path}: ${READ_FAULTS[code] ?? message}`);
    }),
  );
  checkLimit('fileBytes', bytes.length, path);
  return { name, bytes };
}

export async function readMarkets(
  paths: readonly string[],
  given: MarketFileOptions,
  choices: FitChoices = {},
): Promise<MarketDocument[]> {
  const { underlying, spot, date, time, rate, exercise, strikeUnit, dateOrder, decimal, columns } = given;
  const { exclude, overrides: override } = choices;
  const [ofOne] = Object.entries({ underlying, spot, dividends: given.dividends, exclude, override }).filter(
    ([, value]) => value !== undefined,
  );
  if (paths.length > 1 && ofOne) {
    throw new InputError(
      `--${ofOne[0]} cannot apply to several markets. Run "fit --json" on each file, and pass the results.`,
    );
  }
  const options = { underlying, spot, date, time, rate, exercise, strikeUnit, dateOrder, decimal, columns };
  const [curve, dividends] = await Promise.all(
    [given.curve, given.dividends].map(async (path) => (path === undefined ? path : readSourceFile(path))),
  );
  const files = await Promise.all(paths.map(readSourceFile));
  const inputs = files.map((file) => ({ file, options, curve, dividends, ...choices }));
  return withRunner(paths.length > 1, (runner, control) => runner.run('readMarket', inputs, control));
}

/** A named set, or else a file. */
export async function readScenarios(given: string): Promise<ScenarioSet | Template> {
  if (given === 'grid') return DEFAULT_SCENARIOS;
  if (isTemplateName(given)) return { template: given };
  if (/^\w+$/.test(given) && !existsSync(given)) {
    const names = TEMPLATE_CATALOGUE.map(({ settings }) => settings.template).join(', ');
    throw new InputError(`"${given}" is neither a file nor a set of scenarios. The sets are grid, ${names}.`);
  }
  return runJob('readScenarios', await readSourceFile(given));
}

function withExchangeRates(
  market: MarketData,
  { currency = market.fx?.currency, fx }: HoldingsOptions,
): MarketData {
  if (currency === undefined) {
    if (fx) throw new InputError('--fx needs --currency, to say which currency its rates are in.');
    return market;
  }
  const pair = Object.keys(fx ?? {}).find((code) => /^[a-z]{3}\/?[a-z]{3}$/i.test(code));
  if (pair)
    throw new InputError(
      `--fx takes currencies, not pairs such as ${pair}. Give what one unit is worth in ${currency}, as EUR=1.08.`,
    );
  const kept = market.fx?.currency === currency.toUpperCase() ? market.fx.rates : {};
  return { ...market, fx: validate(exchangeRatesSchema, { currency, rates: { ...kept, ...fx } }, '--fx') };
}

export async function readBook(
  path: string,
  { dateOrder, decimal, bookColumns }: Partial<Omit<HoldingsOptions, 'market'>>,
) {
  return runJob('readBook', {
    file: await readSourceFile(path),
    options: { dateOrder, decimal, columns: bookColumns },
  });
}

export async function readHoldings(options: HoldingsOptions) {
  // The book is quicker to read than a chain is to fit, so its faults are found first.
  const read = await readBook(options.book, options);
  const markets = await readMarkets(options.market, options);
  const warnings = [...markets.flatMap((market) => market.warnings), ...read.warnings];
  const holdings = withCurrencies({
    market: withExchangeRates(mergeMarkets(markets), options),
    book: read.book,
  });
  return { ...holdings, omitted: read.omitted, warnings: [...warnings, ...currencyWarnings(holdings)] };
}
