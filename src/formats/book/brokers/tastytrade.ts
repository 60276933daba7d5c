import { InputError } from '../../../engine/input-error.ts';
import { hasHeadings } from '../../table/rows.ts';
import type { Broker } from './sections.ts';

/** The export of positions is a plain table. That of transactions looks much like it, and is refused. */
export const tastytrade: Broker = ({ name, rows }) => {
  if (rows.length === 0 || !hasHeadings(rows[0], 'Date', 'Action', 'Commissions')) return undefined;
  throw new InputError(`${name}: is a history of transactions. Export the positions instead.`);
};
