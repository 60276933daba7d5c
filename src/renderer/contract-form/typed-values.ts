/** Commas are taken only as thousands separators, so that 1,5 is refused and not read as 15. */
export function parseNumber(text: string): number {
  if (!/^[+-]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/.test(text)) {
    throw new Error(`"${text}" is not a number. Write it as 1250.5 or 1,250.5.`);
  }
  return Number(text.replaceAll(',', ''));
}

/** A date, which main checks, or a number of years. */
export function parseTime(text: string): string | number {
  const years = /^(-?\d{0,2}\.?\d+(?:e-\d+)?)\s*y?$/i.exec(text);
  return years && Math.abs(Number(years[1])) < 100 ? Number(years[1]) : text;
}

/** A comma between two digits may belong to a number, so it parts only dates. */
export function splitList(text: string): string[] {
  return text.split(/[;\s]+|,(?=\s|$|\d{4}-)/).filter(Boolean);
}

export function parseTags(text: string): string[] | undefined {
  const tags = new Set(text.split(/[,;]/).map((tag) => tag.trim()));
  tags.delete('');
  return tags.size > 0 ? [...tags] : undefined;
}

/** Reads a field that may be blank. A fault is reported under the field's label. */
export function optional<Value>(
  label: string,
  text: string,
  parse: (text: string) => Value,
): Value | undefined {
  try {
    return text.trim() === '' ? undefined : parse(text.trim());
  } catch (error) {
    throw new Error(`${label}: ${(error as Error).message}`, { cause: error });
  }
}

export function required<Value>(label: string, text: string, parse: (text: string) => Value): Value {
  const value = optional(label, text, parse);
  if (value === undefined) throw new Error(`${label} is blank. Fill it in.`);
  return value;
}
