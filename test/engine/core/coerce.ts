import { fail, notModelled } from "./fail";
import type { Member } from "./reflection";

const ENUM_PREFIX = "Enum.";
const scratch = buffer.create(4);

/** The `typeof` that each database type takes, where the names differ. */
const LUAU_TYPES = new Map([
	["Bool", "boolean"],
	["ContentId", "string"],
	["Float32", "number"],
	["Float64", "number"],
	["Int32", "number"],
	["Int64", "number"],
	["Ref", "Instance"],
	["String", "string"],
]);

/** Rounds to the precision of Roblox's `float`. */
export function toFloat32(value: number): number {
	buffer.writef32(scratch, 0, value);
	return buffer.readf32(scratch, 0);
}

function toEnumItem(property: string, datatype: string, value: unknown): EnumItem {
	if (typeIs(value, "EnumItem") && tostring(value.EnumType) === datatype) return value;
	const enumName = datatype.sub(ENUM_PREFIX.size() + 1);
	if (!typeIs(value, "string") && !typeIs(value, "number")) {
		const got = typeIs(value, "EnumItem") ? tostring(value) : typeOf(value);
		fail(`Unable to assign property ${property}. EnumItem of type ${enumName} expected, got ${got}`);
	}
	const items = (Enum as unknown as Record<string, Enum>)[enumName].GetEnumItems();
	return (
		items.find((item) => item.Name === value || item.Value === value) ??
		fail(`Invalid value ${value} for enum ${enumName}`)
	);
}

/** Checks a value against a property's type, and converts it as the engine does. */
export function coerce({ name, datatype }: Member, value: unknown): unknown {
	if (datatype === undefined) notModelled(`Writing ${name}`);
	if (datatype.sub(1, ENUM_PREFIX.size()) === ENUM_PREFIX) return toEnumItem(name, datatype, value);
	if (value === undefined && (datatype === "Ref" || datatype === "PhysicalProperties")) return undefined;
	if (datatype === "String" && typeIs(value, "number")) return tostring(value);
	const expected = LUAU_TYPES.get(datatype) ?? datatype;
	if (typeOf(value) !== expected)
		fail(`Unable to assign property ${name}. ${expected} expected, got ${typeOf(value)}`);
	if (datatype === "Float32") return toFloat32(value as number);
	if (datatype === "Int64") return math.modf(value as number)[0];
	if (datatype !== "Int32") return value;
	buffer.writei32(scratch, 0, value as number);
	return buffer.readi32(scratch, 0);
}
