import type { MarketData } from '../../contract/engine-data.ts';
import { call } from '../api/call.ts';
import type { Step } from './edit-history.ts';
import { useMarket } from './market.ts';
import { useNotices } from './notices.ts';
import { useWorkspace } from './workspace.ts';

/** The step stays with its own market, whichever is open when it is undone. */
export function settingRates(marketId: number, fx: MarketData['fx']): Step {
  const [workspace, market] = [useWorkspace(), useMarket()];
  return async function step() {
    if (!market.entries.some(({ id }) => id === marketId)) return step;
    const { name, body } = await workspace.read<'market'>(marketId);
    const changed = await call('setExchangeRates', { marketId, fx });
    await (market.entry?.id === marketId ? market.adopt(changed) : workspace.refresh());
    useNotices().confirm(`Changed the exchange rates of "${name}".`);
    return settingRates(marketId, body.market.fx);
  };
}
