import type { MARKET_CALLS } from '../../contract/market.ts';
import { parseMarket } from '../../formats/documents.ts';
import { type Handlers, type Resources, toSourceFile } from './service.ts';

export function marketService({ documents, runner }: Resources): Handlers<typeof MARKET_CALLS> {
  return {
    async importMarket({ file, options }, control) {
      const [document] = await runner.run('readMarket', [{ file: toSourceFile(file), options }], control);
      const { asOf, underlyings } = document.market;
      const names = Object.keys(underlyings);
      const subject = names.length > 3 ? `${names.length} underlyings` : names.join(', ');
      return documents.add('market', `${subject} ${asOf.replace('T', ' ')}`, document);
    },

    async viewSurface({ market, underlying }, control) {
      const request = { market: parseMarket(market, 'Market'), underlying };
      const [view] = await runner.run('viewSurface', [request], control);
      return view;
    },
  };
}
