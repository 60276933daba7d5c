import type { Stored } from '../../contract/documents.ts';
import { fitOf } from '../../contract/market-fit.ts';
import type { FitSettings, MARKET_CALLS, MarketDocument } from '../../contract/market.ts';
import type { Control } from '../../contract/protocol.ts';
import { InputError } from '../../engine/input-error.ts';
import { parseMarket } from '../../formats/documents.ts';
import type { JobInput, JobName, JobOutput } from '../jobs/jobs.ts';
import { documentOf, mergeDocuments, partsOf } from '../market/market-document.ts';
import { chainOf, lastChains } from '../market/stored-chain.ts';
import type { Resources } from '../resources.ts';
import { type Handlers, toSourceFile } from './service.ts';

interface StoredUnderlying {
  readonly id: number;
  readonly revision: number;
  readonly underlying: string;
}

const FROM_HISTORY = 'A history keeps only the quotes with a bid and an ask, so rows are numbered afresh.';

function nameOf({ market }: MarketDocument): string {
  const names = Object.keys(market.underlyings);
  const subject = names.length > 3 ? `${names.length} underlyings` : names.join(', ');
  return `${subject} ${market.asOf.replace('T', ' ')}`;
}

export function marketService({ documents, histories, runner }: Resources): Handlers<typeof MARKET_CALLS> {
  async function run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    control: Control,
  ): Promise<JobOutput<Name>> {
    return (await runner.run(name, [input], control))[0];
  }

  function open({ id, revision, underlying }: StoredUnderlying): Stored<'market'> {
    const stored = documents.get(id, 'market');
    if (!Object.hasOwn(stored.body.market.underlyings, underlying))
      throw new InputError(`"${stored.name}" has no underlying "${underlying}". Open it again.`);
    return { ...stored, revision };
  }

  /** A name that we made follows the underlyings. One that the user chose stays. */
  function replace(stored: Stored<'market'>, body: MarketDocument): Stored<'market'> {
    const entry = documents.replace({ ...stored, body });
    const name = nameOf(body);
    const isFree = !documents.list().some((other) => other.kind === 'market' && other.name === name);
    if (stored.name !== nameOf(stored.body) || !isFree) return { ...entry, kind: 'market', body };
    documents.rename(stored.id, name);
    return { ...entry, kind: 'market', name, body };
  }

  function fitWith(document: MarketDocument, underlying: string, changes: FitSettings, control: Control) {
    const { read, settings } = fitOf(document, underlying);
    const request = { asOf: document.market.asOf, underlying, read, settings: { ...settings, ...changes } };
    return run('fitUnderlying', request, control);
  }

  async function refit(stored: Stored<'market'>, underlying: string, changes: FitSettings, control: Control) {
    const fitted = await fitWith(stored.body, underlying, changes, control);
    const parts = partsOf(stored.body).map((part) => (part.underlying === underlying ? fitted : part));
    return replace(stored, documentOf(stored.body.market, parts));
  }

  return {
    previewTable: ({ file, ...rest }, control) =>
      run('previewTable', { ...rest, file: toSourceFile(file) }, control),

    async importMarket({ file, options, into }, control) {
      const document = await run('readMarket', { file: toSourceFile(file), options }, control);
      if (into === undefined) return documents.add('market', nameOf(document), document);
      const stored = documents.get(into, 'market');
      return replace(stored, mergeDocuments([stored.body, document]));
    },

    createMarket: ({ name, source, market }) =>
      documents.add('market', name, { market: parseMarket(market, name), source, warnings: [] }),

    async loadCarry({ kind, file, options, ...which }, control) {
      const stored = open(which);
      const request = { kind, options, underlying: which.underlying, asOf: stored.body.market.asOf };
      const changes = file
        ? await run('readCarry', { ...request, file: toSourceFile(file) }, control)
        : { [kind]: undefined };
      return refit(stored, which.underlying, changes, control);
    },

    refitMarket: ({ choices: { model, exclude, overrides }, ...which }, control) =>
      refit(open(which), which.underlying, { model, exclude, overrides }, control),

    removeUnderlying(which) {
      const stored = open(which);
      const rest = partsOf(stored.body).filter(({ underlying }) => underlying !== which.underlying);
      if (rest.length === 0) throw new InputError('A market needs an underlying. Delete the market instead.');
      return replace(stored, documentOf(stored.body.market, rest));
    },

    async tryModel({ model, ...which }, control) {
      const { body } = open(which);
      const fitted = await fitWith(body, which.underlying, { model }, control);
      return { market: documentOf(body.market, [fitted]).market, report: fitted.fit.report };
    },

    async exportMarket({ id, format }, control) {
      const bytes = await run(
        'exportMarket',
        { document: documents.get(id, 'market').body, format },
        control,
      );
      return Buffer.from(bytes).toString('base64');
    },

    viewSurface: (input, control) =>
      run('viewSurface', { ...input, market: parseMarket(input.market, 'Market') }, control),

    compareSurfaces(input, control) {
      const [market, other] = [input.market, input.other].map((each) => parseMarket(each, 'Market'));
      return run('compareSurfaces', { ...input, market, other }, control);
    },

    viewFutureSmiles: (input, control) =>
      run('viewFutureSmiles', { ...input, market: parseMarket(input.market, 'Market') }, control),

    measureStability: ({ historyId, days }, control) =>
      run('fitHistory', lastChains(histories, documents.get(historyId, 'history').body, days), control),

    async openHistoryDay({ historyId, date }, control) {
      const { name: source, body } = documents.get(historyId, 'history');
      const day = body.days.find((each) => each.date === date);
      if (!day) throw new InputError(`"${source}" has no quotes on ${date}. Choose one of its days.`);
      const chain = chainOf(histories.day(day.key));
      const { asOf, underlying } = chain;
      const read = { source, chain, warnings: [FROM_HISTORY] };
      const fitted = await run('fitUnderlying', { asOf, underlying, read, settings: {} }, control);
      const document = documentOf({ asOf }, [fitted]);
      return documents.add('market', `${body.simulation ? 'Simulated: ' : ''}${nameOf(document)}`, document);
    },
  };
}
