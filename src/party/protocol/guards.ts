// eslint-disable-next-line roblox-ts/no-undeclared-scope -- Types only: nothing of Flamework is left in the output.
import type { Modding } from "@flamework/core";
import { isUserId } from "../rules/values";
import type { Request } from "./messages";

/**
 * The guard for `T`, which rbxts-transformer-flamework writes as `t` calls at each call site.
 * @metadata macro
 */
export function generateGuard<T>(guard?: Modding.Generic<T, "guard">): (value: unknown) => value is T {
	return guard!;
}

const hasRequestShape = generateGuard<Request>();

/** Whether a client's message is a request. It reads known fields only, so its cost does not depend on the message. */
export function isRequest(value: unknown): value is Request {
	// A generated guard lets fractions and infinity through.
	return hasRequestShape(value) && (!("target" in value) || isUserId(value.target));
}
