import { accountOf, quotedExpiries } from '../../contract/market-fit.ts';
import type { MarketDocument, MarketExport } from '../../contract/market.ts';
import { InputError } from '../../engine/input-error.ts';
import { dateAt } from '../../engine/market/dates.ts';
import { loadUnderlying } from '../../engine/surface/load-underlying.ts';
import { expiriesOf, sampleMesh } from '../../engine/surface/surface-view.ts';
import { type OutputTable, writeTable, writeWorkbook } from '../../formats/write-table.ts';
import { finiteJson } from '../finite-json.ts';
import { partsOf, reportOf } from './market-document.ts';

const PERCENT_OF_SPOT = [
  30, 40, 50, 60, 70, 75, 80, 85, 90, 92.5, 95, 97, 98, 99, 100, 101, 102, 103, 105, 107.5, 110, 115, 120,
  125, 130, 140, 150, 175, 200,
];

const rounded = (value: number | null | undefined) =>
  typeof value === 'number' ? Number(value.toPrecision(8)) : null;

function sampledSurfaces(document: MarketDocument) {
  const { market } = document;
  return partsOf(document).map(({ underlying, fit }) => {
    const loaded = loadUnderlying(market, underlying);
    const { spot, carry, surface } = loaded;
    const years = expiriesOf(market, underlying, quotedExpiries(fit)).map((expiry) => expiry.years);
    const strikes = PERCENT_OF_SPOT.map((percent) => (spot * percent) / 100);
    const expiries = years.map((time) => {
      const forward = carry.forward(spot, time);
      const rate = carry.rates.integral(time) / time;
      return { date: dateAt(market.asOf, time), time, forward, rate, atmVol: surface.smile(time)(forward) };
    });
    return { underlying, spot, strikes, expiries, ...sampleMesh(loaded, strikes, [0, ...years]) };
  });
}

type Sampled = ReturnType<typeof sampledSurfaces>;

/** Its expiries are in years, since a date cannot tell the open from the close. */
function pointTable(asOf: string, surfaces: Sampled): OutputTable {
  return {
    name: 'Surface',
    headings: [
      'Underlying',
      'Date',
      'Spot',
      'Expiry',
      'Ends on',
      'Forward',
      'Strike',
      'Implied vol',
      'Local vol',
    ],
    rows: surfaces.flatMap(({ underlying, spot, strikes, expiries, implied, local }) =>
      expiries.flatMap(({ date, time, forward }, i) =>
        strikes.flatMap((strike, j) => {
          const figures = [forward, strike, implied[i][j], local[i][j]].map(rounded);
          return implied[i][j] === null ? [] : [[underlying, asOf, spot, rounded(time), date, ...figures]];
        }),
      ),
    ),
  };
}

function matrices(surfaces: Sampled): OutputTable[] {
  return surfaces.flatMap((surface) =>
    (['implied', 'local'] as const).map((measure) => ({
      name: `${surface.underlying} ${measure}`,
      headings: ['Expiry', ...PERCENT_OF_SPOT.map((percent) => `${percent}%`)],
      rows: surface.expiries.map(({ date }, i) => [date, ...surface[measure][i].map(rounded)]),
    })),
  );
}

function expiryTable(surfaces: Sampled): OutputTable {
  return {
    name: 'Expiries',
    headings: ['Underlying', 'Expiry', 'Years', 'Forward', 'Zero rate', 'ATM vol'],
    rows: surfaces.flatMap(({ underlying, expiries }) =>
      expiries.map(({ date, time, forward, rate, atmVol }) => [
        underlying,
        date,
        ...[time, forward, rate, atmVol].map(rounded),
      ]),
    ),
  };
}

function rowTable(document: MarketDocument): OutputTable {
  const terms = ['Underlying', 'Row', 'Status', 'Expiry', 'Settlement', 'Right', 'Strike'];
  return {
    name: 'Rows',
    headings: [...terms, 'Bid', 'Ask', 'Fitted price', 'Bid vol', 'Ask vol', 'Fitted vol'],
    rows: partsOf(document).flatMap(({ underlying, fit }) =>
      accountOf(fit).map(({ row, status, expiry, settlement, right, strike, bid, ask, fitted }) => [
        underlying,
        row,
        ...[status, expiry, settlement, right].map((text) => text ?? null),
        ...[strike, bid, ask, fitted?.fittedPrice, fitted?.bidVol, fitted?.askVol, fitted?.fittedVol].map(
          rounded,
        ),
      ]),
    ),
  };
}

export async function exportMarket(document: MarketDocument, format: MarketExport): Promise<Uint8Array> {
  const { market, warnings } = document;
  if (format === 'json')
    return Buffer.from(`${finiteJson({ ...market, fit: reportOf(document), warnings }, 2)}\n`);
  const rows = rowTable(document);
  if (format === 'rows') {
    if (rows.rows.length === 0)
      throw new InputError(`${document.source} is not an option chain, so it has no quotes to account for.`);
    return writeTable(rows, 'csv');
  }
  const surfaces = sampledSurfaces(document);
  const points = pointTable(market.asOf, surfaces);
  if (format === 'csv') return writeTable(points, 'csv');
  const notes = { name: 'Warnings', headings: ['Warning'], rows: warnings.map((warning) => [warning]) };
  const tables = [points, ...matrices(surfaces), expiryTable(surfaces), rows, notes];
  return writeWorkbook(tables.filter((table) => table.rows.length > 0));
}
