/** Throws as the engine does: the message alone, with no source position. */
export function fail(message: string): never {
	error(message, 0);
}

/** Throws for something that Roblox has and the headless engine does not. */
export function notModelled(what: string): never {
	fail(`${what} is not modelled by the headless engine`);
}

/** Throws unless an argument to an engine call has the given type. */
export function expectArgument<T extends keyof CheckableTypes>(
	value: unknown,
	kind: T,
	position = 1,
): CheckableTypes[T] {
	if (value === undefined) fail(`Argument ${position} missing or nil`);
	if (typeOf(value) !== kind) fail(`Unable to cast ${typeOf(value)} to ${kind}`);
	return value as CheckableTypes[T];
}
