/** Past these, input is refused before it can fill the memory or the stack. docs/reference.md states them. */
export const MAX_BYTES: number = 256 * 2 ** 20;
export const MAX_EDGES = 2_000_000;
export const MAX_NESTING = 500;
/** A JSON file is parsed whole, so its values are counted first. */
export const MAX_JSON_VALUES = 16_000_000;
/** Of one line of a table, in characters. */
export const MAX_LINE = 1_000_000;

export const grouped = (amount: number): string => amount.toLocaleString('en-US');
