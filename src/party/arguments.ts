import type { InvitePreference, PartyAccess } from "./rules/types";
import { isUserId } from "./rules/values";

const ACCESSES: ReadonlyArray<PartyAccess> = ["InviteOnly", "Request", "Friends", "Open"];
const PREFERENCES: ReadonlyArray<InvitePreference> = ["Everyone", "Friends", "Nobody"];

/** Throws for a programmer's mistake, in the one wording that all such errors share. */
export function reject(what: string, expected: string, value: unknown): never {
	const isShown = typeIs(value, "number") || (typeIs(value, "string") && value.size() <= 40);
	const got = typeIs(value, "Instance") ? value.ClassName : typeOf(value);
	error(`Muster: ${what} must be ${expected}, got ${got}${isShown ? ` ${value}` : ""}`, 0);
}

/** The value, if it is a Player. */
export function expectPlayer(value: unknown): Player {
	return typeIs(value, "Instance") && value.IsA("Player") ? value : reject("the player", "a Player", value);
}

/** The UserId of a Player or of a UserId. */
export function expectUserId(value: unknown): number {
	if (isUserId(value)) return value;
	if (typeIs(value, "Instance") && value.IsA("Player")) return value.UserId;
	return reject("the target", "a Player or a UserId", value);
}

/** The value, if it is a boolean. */
export function expectBoolean(what: string, value: unknown): boolean {
	return typeIs(value, "boolean") ? value : reject(what, "a boolean", value);
}

function expectOneOf<T extends string>(what: string, choices: ReadonlyArray<T>, value: unknown): T {
	return choices.find((choice) => choice === value) ?? reject(what, `one of ${choices.join(", ")}`, value);
}

/** The value, if it is a `PartyAccess`. */
export function expectAccess(value: unknown): PartyAccess {
	return expectOneOf("access", ACCESSES, value);
}

/** The value, if it is an `InvitePreference`. */
export function expectPreference(value: unknown): InvitePreference {
	return expectOneOf("the invite preference", PREFERENCES, value);
}

/** Throws unless the key and the value have types that party and member data can hold. */
export function expectEntry(key: unknown, value: unknown): void {
	if (!typeIs(key, "string")) reject("the data key", "a string", key);
	if (value === undefined || typeIs(value, "string") || typeIs(value, "number") || typeIs(value, "boolean")) return;
	reject("the data value", "a string, a number, a boolean or nil", value);
}
