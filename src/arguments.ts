const LONGEST_QUOTE = 40;

/** Throws the error for a wrong argument or option: a programmer's mistake, never a player's. */
export function badArgument(where: string, expected: string, value: unknown): never {
	const isQuoted = typeIs(value, "number") || (typeIs(value, "string") && value.size() <= LONGEST_QUOTE);
	const detail = typeIs(value, "Instance") ? ` (${value.ClassName})` : isQuoted ? ` (${value})` : "";
	error(`Muster: ${where} expects ${expected}, got ${typeOf(value)}${detail}`, 0);
}

/** Throws unless `value` is a function. */
export function expectFunction(where: string, value: unknown): void {
	if (!typeIs(value, "function")) badArgument(where, "a function", value);
}
