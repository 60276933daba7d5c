const term = (name: string, meaning: string) => ({ name, meaning });

/** What the screens' terms mean, for the hints beside them and for Help. */
export const TERMS = {
  dynamics: term(
    'Smile dynamics',
    'How the smile moves when spot does. Under sticky strike each strike keeps its volatility; under sticky delta the smile scales with spot. Nobody knows which will hold, so compare them.',
  ),
  delta: term('Delta', 'In cash: the amount of the underlying that moves as the positions do.'),
  gamma: term('Gamma', 'The change in cash delta for a 1% rise in spot.'),
  vega: term('Vega', 'The change in value for a point of volatility.'),
  theta: term('Theta', 'The change in value for a calendar day.'),
  rho: term('Rho', 'The change in value for a point of interest rates.'),
  vanna: term('Vanna', 'The change in cash delta for a point of volatility.'),
  volga: term('Volga', 'The change in vega for a point of volatility.'),
  explain: term(
    'P&L explain',
    "The previous day's book is revalued in full after each step from that day's market to today's, so the causes add up exactly. Trades are apart, because the cash paid for them is not known.",
  ),
  limit: term(
    'Limit',
    'The most that a Greek or a loss may be. It must hold under every chosen dynamics, so the worst is shown. It is near from 80%.',
  ),
  charge: term(
    'Charge',
    "The sum of each underlying's worst loss in a set, with no offset between them. It is in the style of a margin, and never an official one.",
  ),
  arbitrage: term(
    'Arbitrage',
    'The shocked surface admits a butterfly, call-spread or calendar arbitrage. The P&L is still worked out.',
  ),
  valueAtRisk: term(
    'Value at risk',
    "Today's book is revalued in full under each past day's move. At 99%, this is the loss on the mildest of the worst 1% of those days.",
  ),
  expectedShortfall: term('Expected shortfall', 'The mean loss on those worst days.'),
  reverse: term(
    'Reverse stress',
    'The smallest move of spot and volatility that loses a given amount. 10% of spot counts as much as 10 points of volatility.',
  ),
  beta: term(
    'Beta',
    "How far an underlying's spot moves for each 1% of the index or the scenario. Volatility shocks are not scaled.",
  ),
  damping: term(
    'Damping',
    'Beyond 30 days, a volatility shock is scaled by (30 days / time to expiry) to this power. 0 moves every expiry alike, and 0.5 is the square root of time.',
  ),
  observed: term(
    'Observed move',
    "A past day's change of volatility already holds the smile's response to spot, so no dynamics adds another and they all agree.",
  ),
  mark: term(
    'Mark',
    "The price that the book's file gives a position. A wide gap to the model points to a stale mark, or to a poor fit.",
  ),
  alert: term(
    'Exercise alert',
    "An American option that is worth no more held than exercised, at today's spot: it has no time value, or a dividend within 31 days outweighs it.",
  ),
};

export type Term = keyof typeof TERMS;
