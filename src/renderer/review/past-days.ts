import type { Control } from '../../contract/protocol.ts';
import { call } from '../api/call.ts';
import { useDesk } from '../state/desk.ts';
import type { ReviewParts } from './use-review.ts';

/** What value at risk depends on, once both series of closes are chosen. */
export function askPastDays() {
  const { closes, valueAtRisk, betas } = useDesk();
  return closes && { ...closes, ...valueAtRisk, betas };
}

export async function gatherPastDays(
  { index, volIndex, confidence, ...replay }: NonNullable<ReturnType<typeof askPastDays>>,
  asOf: string,
  control: Control,
): Promise<ReviewParts> {
  const request = { ...replay, indexId: index.id, volIndexId: volIndex.id, to: asOf.slice(0, 10) };
  return {
    valueAtRisk: { scenarios: await call('replayCloses', request, control), confidence },
    sources: [
      { role: 'Index closes', name: index.name },
      { role: 'Volatility index closes', name: volIndex.name },
      { role: 'Trading days in each move', name: String(replay.horizon) },
    ],
  };
}
