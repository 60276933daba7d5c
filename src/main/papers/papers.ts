import { ANDERSEN } from './andersen.ts';
import { DEMPSTER_RICHARDS } from './dempster-richards.ts';
import { JACKEL_REBONATO } from './jackel-rebonato.ts';
import type { PaperTable } from './paper-table.ts';
import { VAN_DER_KAMP } from './van-der-kamp.ts';

export const PAPERS: Readonly<Record<string, readonly PaperTable[]>> = {
  'dempster-richards': DEMPSTER_RICHARDS,
  'jackel-rebonato': JACKEL_REBONATO,
  andersen: ANDERSEN,
  'van-der-kamp': VAN_DER_KAMP,
};
