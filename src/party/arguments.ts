import { badArgument } from "../arguments";
import { isDataValue } from "./rules/data";
import type { InvitePreference, PartyAccess } from "./rules/types";
import { isUserId } from "./rules/values";

const ACCESSES: ReadonlyArray<PartyAccess> = ["InviteOnly", "Request", "Friends", "Open"];
const PREFERENCES: ReadonlyArray<InvitePreference> = ["Everyone", "Friends", "Nobody"];

/** The value, if it is a Player. */
export function expectPlayer(value: unknown): Player {
	return typeIs(value, "Instance") && value.IsA("Player")
		? value
		: badArgument("the player argument", "a Player", value);
}

/** The UserId of a Player or of a UserId. */
export function expectUserId(value: unknown): number {
	if (isUserId(value)) return value;
	if (typeIs(value, "Instance") && value.IsA("Player")) return value.UserId;
	return badArgument("the target argument", "a Player or a UserId", value);
}

/** The value, if it is a boolean. */
export function expectBoolean(what: string, value: unknown): boolean {
	return typeIs(value, "boolean") ? value : badArgument(what, "a boolean", value);
}

function expectOneOf<T extends string>(what: string, choices: ReadonlyArray<T>, value: unknown): T {
	return choices.find((choice) => choice === value) ?? badArgument(what, `one of ${choices.join(", ")}`, value);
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
	if (!typeIs(key, "string")) badArgument("the data key", "a string", key);
	if (value === undefined || isDataValue(value)) return;
	badArgument("the data value", "a string, a number, a boolean or nil", value);
}
