/** A surface sampled for charts. `null` marks a point too far in the wings to mean anything. */
export interface SurfaceView {
  readonly spot: number;
  /** One smile for each expiry that the surface was built on, or for standard tenors. */
  readonly smiles: readonly {
    readonly years: number;
    readonly date: string;
    readonly forward: number;
    readonly rate: number;
    readonly atmVol: number;
    readonly strikes: readonly number[];
    readonly vols: readonly number[];
  }[];
  /** `implied[i][j]` belongs to `years[i]` and `strikes[j]`. */
  readonly mesh: {
    readonly years: readonly number[];
    readonly strikes: readonly number[];
    readonly implied: readonly (readonly (number | null)[])[];
    readonly local: readonly (readonly (number | null)[])[];
  };
  readonly warnings: readonly string[];
}
