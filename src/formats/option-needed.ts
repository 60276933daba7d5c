import { InputError } from '../engine/input-error.ts';

const HOW_TO_GIVE = {
  underlying: '--underlying TICKER',
  spot: '--spot PRICE',
  date: '--date YYYY-MM-DD',
  dateOrder: '--date-order mdy or --date-order dmy',
  decimal: '--decimal point or --decimal comma',
  strikeUnit: '--strike-unit level, percent or delta',
  columns: '--columns MEANING=HEADING (--book-columns for a book), or rename them',
} as const;

export type ReaderOption = keyof typeof HOW_TO_GIVE;

/** The file cannot be read until the user gives one option. A screen can ask for it and try again. */
export class OptionNeededError extends InputError {
  readonly option: ReaderOption;
  /** The values that the file allows, where it has a list of them. */
  readonly choices: readonly string[];

  constructor(option: ReaderOption, cause: string, choices: readonly string[] = []) {
    super(`${cause} Give ${HOW_TO_GIVE[option]}.`);
    this.option = option;
    this.choices = choices;
  }
}
