/** The S&P 500's move, and VIX at the closes before and after. For 1987 the index is VXO. */
export const HISTORIC_DAYS = [
  { date: '1987-10-19', spot: -0.2047, before: 36.37, after: 150.19 },
  { date: '2008-10-15', spot: -0.0903, before: 55.13, after: 69.25 },
  { date: '2015-08-24', spot: -0.0394, before: 28.03, after: 40.74 },
  { date: '2018-02-05', spot: -0.041, before: 17.31, after: 37.32 },
  { date: '2020-03-16', spot: -0.1198, before: 57.83, after: 82.69 },
  { date: '2024-08-05', spot: -0.03, before: 23.39, after: 38.57 },
  { date: '2025-04-04', spot: -0.0597, before: 30.02, after: 45.31 },
] as const;
