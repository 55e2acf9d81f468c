import { host } from "../host";
import { fail } from "./fail";

function encodeString(text: string): string {
	if (utf8.len(text)[0] === undefined) fail("Can't convert to JSON: invalid UTF-8");
	return host.serde.encode("json", text);
}

function encode(value: unknown, isStrict: boolean, ancestors: Set<object>): string {
	if (typeIs(value, "string")) return encodeString(value);
	if (typeIs(value, "boolean") || (typeIs(value, "number") && math.abs(value) < math.huge)) return tostring(value);
	if (!typeIs(value, "table"))
		return isStrict && value !== undefined ? fail(`Can't convert ${value} to JSON`) : "null";
	if (ancestors.has(value)) fail("tables cannot be cyclic");
	ancestors.add(value);
	const entries = value as Map<unknown, unknown>;
	const isArray = entries.has(1) || entries.isEmpty();
	const parts = new Array<string>();
	if (isArray)
		for (let index = 1; entries.has(index); index++) parts.push(encode(entries.get(index), isStrict, ancestors));
	else
		for (const [key, item] of entries)
			parts.push(`${encodeString(tostring(key))}:${encode(item, isStrict, ancestors)}`);
	ancestors.delete(value);
	return isArray ? `[${parts.join(",")}]` : `{${parts.sort().join(",")}}`;
}

/**
 * Encodes as Roblox does: keys become strings, and a table with an item at 1 keeps only its array part.
 * What JSON cannot hold becomes null, or throws when `isStrict`.
 */
export function toJson(value: unknown, isStrict = false): string {
	return encode(value, isStrict, new Set());
}

/** Decodes JSON, or throws. */
export function fromJson(text: string): unknown {
	const [ok, value] = pcall(host.serde.decode, "json", text);
	return ok ? value : fail("Can't parse JSON");
}
