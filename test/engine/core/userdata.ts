import { host } from "../host";
import { fail } from "./fail";

/** The metamethods of a stand-in. */
export interface Metamethods {
	__index: (target: unknown, key: unknown) => unknown;
	__newindex?: (target: unknown, key: unknown, value: unknown) => void;
	__tostring?: () => string;
	__metatable?: string;
}

/** Makes userdata for which `typeof` gives `typeName`. */
export function createUserdata<T>(typeName: string, methods: Metamethods): T {
	const userdata = newproxy(true);
	const metatable = getmetatable(userdata as object) as Metamethods;
	metatable.__index = methods.__index;
	metatable.__newindex = methods.__newindex ?? ((_, key) => fail(`${key} cannot be assigned to`));
	metatable.__tostring = methods.__tostring ?? (() => typeName);
	metatable.__metatable = host.lockFor(typeName);
	return userdata as T;
}

/** Makes a read-only datatype value whose members are the fields of `members`. Any other member throws. */
export function createValue<T>(typeName: string, members: object): T {
	return createUserdata(typeName, {
		__index: (_, key) => {
			const member = (members as Map<unknown, unknown>).get(key);
			return member !== undefined ? member : fail(`${key} is not a valid member of ${typeName}`);
		},
	});
}
