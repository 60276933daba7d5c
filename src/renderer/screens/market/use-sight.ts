import { ref, watch } from 'vue';
import type { FitReport, MarketData } from '../../../contract/engine-data.ts';
import { fitOf, quotedExpiries } from '../../../contract/market-fit.ts';
import { fixed } from '../../../contract/numbers.ts';
import type { Control } from '../../../contract/protocol.ts';
import { call } from '../../api/call.ts';
import { useCalculation } from '../../state/calculation.ts';
import { type ShownUnderlying, useMarket } from '../../state/market.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { expiryRows } from './expiry-rows.ts';
import type { Sight } from './sight.ts';

export const BASES = { contract: 'Same contract', tenor: 'Same tenor' };

/** A model's name, or a stored market's id. */
type Rival = string | number;

function describeFit({ insideSpread, used, rmse }: FitReport): string {
  return `${fixed((100 * insideSpread) / used, 1)}% inside, ${fixed(100 * rmse, 2)} pt`;
}

/** The open underlying, sampled for charts, with whatever the user has chosen to lay over it. */
export function useSight() {
  const market = useMarket();
  const workspace = useWorkspace();
  const rival = ref<Rival>();
  const basis = ref<keyof typeof BASES>('contract');
  watch(
    () => `${market.entry?.id} ${market.underlying}`,
    () => (rival.value = undefined),
  );

  async function openRival(
    chosen: Rival,
    shown: ShownUnderlying,
    basis: keyof typeof BASES,
    control: Control,
  ): Promise<[string, MarketData]> {
    if (typeof chosen === 'number') {
      const { name, body } = await workspace.read<'market'>(chosen);
      if (Object.hasOwn(body.market.underlyings, shown.underlying))
        return [basis === 'tenor' ? `${name}, rescaled to this spot` : name, body.market];
      throw new Error(`"${name}" does not hold ${shown.underlying}. Compare with a market that does.`);
    }
    const { market: refitted, report } = await call('tryModel', { ...shown, model: chosen }, control);
    const label = workspace.catalogue.models.find(({ name }) => name === chosen)?.label ?? chosen;
    return [report ? `${label} (${describeFit(report)})` : label, refitted];
  }

  const calculation = useCalculation(
    () =>
      market.document &&
      market.shown && {
        document: market.document,
        shown: market.shown,
        rival: rival.value,
        basis: basis.value,
      },
    async ({ document, shown, rival, basis }, control): Promise<Sight> => {
      const { underlying } = shown;
      const fit = fitOf(document, underlying);
      const surface = { market: document.market, underlying, quoted: quotedExpiries(fit) };
      const view = await call('viewSurface', surface, control);
      const sight = { market: document.market, underlying, fit, view, rows: expiryRows(fit, view) };
      if (rival === undefined) return sight;
      const [label, other] = await openRival(rival, shown, basis, control);
      const overlay = { label, ...(await call('compareSurfaces', { ...surface, other, basis }, control)) };
      if (overlay.smiles.some(Boolean)) return { ...sight, overlay };
      throw new Error(`"${label}" does not reach any of these expiries. Compare by "${BASES.tenor}".`);
    },
  );
  return { calculation, rival, basis };
}
