import { simulatedChains, type Simulation } from '../../engine/hedging/simulation/simulated-chains.ts';
import { packDay, type PackedDay } from '../backtest/packed-day.ts';

export function run(simulation: Simulation): PackedDay[] {
  return simulatedChains(simulation).map((chain) =>
    packDay({ chain, source: 'The simulation', fingerprint: chain.asOf }),
  );
}
