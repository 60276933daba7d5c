import { InputError, within } from '../../engine/input-error.ts';
import { checkPosition } from '../../engine/instruments/check-position.ts';
import type { Book, Position } from '../../engine/instruments/position.ts';
import { positionSchema } from '../schemas/book.ts';
import { firstRepeat } from '../schemas/fields.ts';
import { validate } from '../schemas/validate.ts';
import { quoted } from '../wording.ts';

/** A position as a file gave it, not yet checked. `place` names the file and the row or JSON path. */
export interface BookEntry {
  readonly place: string;
  readonly value: unknown;
}

function placeWithId({ place, value }: BookEntry): string {
  const id = typeof value === 'object' && value !== null && 'id' in value ? value.id : undefined;
  return typeof id === 'string' || typeof id === 'number' ? `${place} (id ${quoted(id)})` : place;
}

/** Checks each position, and numbers those that have no id. */
export function assembleBook(entries: readonly BookEntry[]): Book {
  const places = entries.map(placeWithId);
  const drafts = entries.map(({ value }, i) => validate(positionSchema, value, places[i]));
  const ids = drafts.map(({ id }) => id);
  const repeat = firstRepeat(ids);
  if (repeat >= 0)
    throw new InputError(`${places[repeat]}: this id is used twice. Give each position its own.`);

  const taken = new Set(ids);
  const positions = drafts.map(({ id, ...terms }, i): Position => {
    let spareId = String(i + 1);
    while (taken.has(spareId)) spareId += "'";
    const position = { id: id ?? spareId, ...terms };
    within(places[i], () => checkPosition(position));
    return position;
  });
  return { positions };
}
