import { expect, test } from 'vitest';
import { createExchange } from '../../src/main/services/exchange.ts';
import { requestText } from '../../src/renderer/api/request.ts';

const large = (name) => ({ name, filling: 'x'.repeat(20_000) });
const echoing = () => createExchange({ stress: ({ market, book }) => [market.name, book.name] }, () => {});
const inputOf = (market, book) => ({ market, book, scenarios: {}, dynamics: ['floating'] });
const ask = async (exchange, text) => JSON.parse(await exchange(text, {}));

test('a market that main has had is sent only as a key, until it changes', async () => {
  const [exchange, market, book] = [echoing(), large('first'), large('book')];
  await ask(exchange, requestText('stress', inputOf(market, book)));
  const again = requestText('stress', inputOf(market, book));
  expect(again.length).toBeLessThan(300);
  expect(await ask(exchange, again)).toEqual({ value: ['first', 'book'] });
  market.name = 'changed in place';
  expect(await ask(exchange, requestText('stress', inputOf(market, book)))).toEqual({
    value: ['changed in place', 'book'],
  });
});

test('a key that main does not know is refused, and the whole request is then answered', async () => {
  const [exchange, input] = [echoing(), inputOf(large('market'), large('other'))];
  requestText('stress', input);
  expect((await ask(exchange, requestText('stress', input))).failure.code).toBe('forgotten');
  expect(await ask(exchange, requestText('stress', input, true))).toEqual({ value: ['market', 'other'] });
});
