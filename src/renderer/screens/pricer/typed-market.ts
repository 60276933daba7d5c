import type { MarketData } from '../../../contract/engine-data.ts';
import { optional, parseNumber, parseTime, required, splitList } from '../../contract-form/typed-values.ts';

export function blankMarket(spot: number) {
  return {
    spot: String(spot),
    rate: '5',
    yield: '0',
    dividends: '',
    vol: '20',
    beta: '1',
    rho: '-0.5',
    nu: '0.6',
  };
}
export type TypedMarket = ReturnType<typeof blankMarket>;

const parsePercent = (text: string) => parseNumber(text.replace(/\s*%$/, '')) / 100;

function parseDividends(text: string) {
  const words = splitList(text);
  if (words.length % 2 === 1) throw new Error('give each as a date and an amount, such as 2024-05-10 0.8.');
  return words.flatMap((word, i) =>
    i % 2 === 0 ? { time: parseTime(word), amount: parseNumber(words[i + 1]) } : [],
  );
}

/** A market of one underlying. SABR's alpha is the volatility scaled for beta, so that `vol` is about the money's. */
export function marketOf(
  typed: TypedMarket,
  form: 'flat' | 'sabr',
  underlying: string,
  asOf: string,
): MarketData {
  const spot = required('Spot', typed.spot, parseNumber);
  const vol = required('Volatility', typed.vol, parsePercent);
  const sabr = () => {
    const beta = required('Beta', typed.beta, parseNumber);
    const [rho, nu] = [required('Rho', typed.rho, parseNumber), required('Nu', typed.nu, parseNumber)];
    return { sabr: { alpha: vol * Math.abs(spot) ** (1 - beta), beta, rho, nu } };
  };
  const data = {
    spot,
    rate: required('Rate', typed.rate, parsePercent),
    dividendYield: optional('Yield', typed.yield, parsePercent),
    dividends: optional('Dividends', typed.dividends, parseDividends),
    vol: form === 'flat' ? vol : sabr(),
  };
  return { asOf, underlyings: { [underlying]: data } };
}
