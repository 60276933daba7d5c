import { FTSE_GRID } from '../../src/main/papers/surfaces.ts';

export { SP500 } from '../../src/main/papers/surfaces.ts';

/** Dempster and Richards, Table 2, with its own spot and unrounded expiries. */
export const FTSE = {
  spot: 3129.5,
  rate: 0.1,
  vol: { ...FTSE_GRID, expiries: [0.057534, 0.134247, 0.210959, 0.460274, 0.736986] },
};
