import type { PartyData, PartyDataValue, RefusalReason } from "./types";
import { isText } from "./values";

/** The most that a party's data may take, in bytes of JSON. */
export const PARTY_DATA_BYTES = 1024;

/** The most that one member's data may take, in bytes of JSON. Fifty full members still fit one stored record. */
export const MEMBER_DATA_BYTES = 256;

/** Whether a value is of a type that party and member data can hold. */
export function isDataValue(value: unknown): value is PartyDataValue {
	return typeIs(value, "string") || typeIs(value, "number") || typeIs(value, "boolean");
}

function isStorable(value: PartyDataValue | undefined): boolean {
	if (typeIs(value, "string")) return isText(value);
	return !typeIs(value, "number") || math.abs(value) < math.huge;
}

function jsonBytes(value: PartyDataValue): number {
	if (!typeIs(value, "string")) return tostring(value).size();
	const [, quoted] = value.gsub('["\\]', "");
	const [, controls] = value.gsub("%c", "");
	return value.size() + 2 + quoted + 5 * controls;
}

/** The data with one key set, or removed if `value` is undefined. Gives the same data if nothing changes. */
export function withEntry(
	data: PartyData | undefined,
	key: string,
	value: PartyDataValue | undefined,
	maxBytes: number,
): PartyData | undefined | RefusalReason {
	if (data?.[key] === value) return data;
	if (!isStorable(key) || !isStorable(value)) return "InvalidData";
	const changed = { ...data, [key]: value };
	let bytes = 1;
	for (const [name, entry] of pairs(changed)) bytes += jsonBytes(name) + jsonBytes(entry) + 2;
	if (value !== undefined && bytes > maxBytes) return "DataTooLarge";
	return next(changed)[0] === undefined ? undefined : changed;
}
