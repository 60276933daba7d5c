import type { PRICER_CALLS } from '../../contract/pricer.ts';
import type { Control } from '../../contract/protocol.ts';
import { parseBook, parseMarket } from '../../formats/documents.ts';
import type { JobInput } from '../jobs/jobs.ts';
import type { Resources } from '../resources.ts';
import type { Handlers } from './service.ts';

export function pricerService({ runner }: Resources): Handlers<typeof PRICER_CALLS> {
  /** Each call is the job of its name. */
  const job =
    <Name extends keyof typeof PRICER_CALLS>(name: Name) =>
    async (input: { market: unknown; position: unknown; dynamics: string }, control: Control) => {
      const [position] = parseBook({ positions: [input.position] }, 'Contract').positions;
      const request = { ...input, market: parseMarket(input.market, 'Market'), position } as JobInput<Name>;
      const [output] = await runner.run(name, [request], control);
      return output;
    };
  return {
    outlineContract: job('outlineContract'),
    priceByMethod: job('priceByMethod'),
    priceByDynamics: job('priceByDynamics'),
    exerciseBoundary: job('exerciseBoundary'),
    replicateContract: job('replicateContract'),
    impliedVols: job('impliedVols'),
  };
}
