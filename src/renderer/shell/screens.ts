import { type Component, defineAsyncComponent } from 'vue';
// The first screen comes with the shell, which saves a launch a round of requests.
import StressScreen from '../screens/stress/StressScreen.vue';
import type { ImportKind } from '../state/imports.ts';

export interface Screen {
  /** Kept in the preferences, so it must not change. */
  readonly name: string;
  readonly title: string;
  /** What a file is taken for when it is dropped here, outside any marked zone. */
  readonly imports: ImportKind;
  readonly view: Component;
}

export const SCREENS: readonly Screen[] = [
  {
    name: 'morning',
    title: 'Morning',
    imports: 'market',
    view: defineAsyncComponent(() => import('../screens/morning/MorningScreen.vue')),
  },
  {
    name: 'market',
    title: 'Market',
    imports: 'market',
    view: defineAsyncComponent(() => import('../screens/market/MarketScreen.vue')),
  },
  {
    name: 'book',
    title: 'Book',
    imports: 'book',
    view: defineAsyncComponent(() => import('../screens/book/BookScreen.vue')),
  },
  {
    name: 'pricer',
    title: 'Pricer',
    imports: 'market',
    view: defineAsyncComponent(() => import('../screens/pricer/PricerScreen.vue')),
  },
  {
    name: 'risk',
    title: 'Risk',
    imports: 'book',
    view: defineAsyncComponent(() => import('../screens/risk/RiskScreen.vue')),
  },
  {
    name: 'stress',
    title: 'Stress',
    imports: 'scenarios',
    view: StressScreen,
  },
  {
    name: 'scenarios',
    title: 'Scenarios',
    imports: 'scenarios',
    view: defineAsyncComponent(() => import('../screens/scenarios/ScenariosScreen.vue')),
  },
  {
    name: 'backtest',
    title: 'Backtest',
    imports: 'history',
    view: defineAsyncComponent(() => import('../screens/backtest/BacktestScreen.vue')),
  },
];

export const FIRST_SCREEN = 'stress';
