import { findClass, Member } from "../core/reflection";

/** Writable properties that the reflection database is too old to give a type. */
const NEWER_PROPERTIES: ReadonlyArray<[className: string, property: string, datatype: string]> = [
	["TeleportOptions", "ReservedServerId", "String"],
	["TeleportOptions", "VipServerId", "String"],
];

/** Gives those properties their types. Call it once every model is registered: a class is described only once. */
export function typeNewerProperties(): void {
	for (const [className, property, datatype] of NEWER_PROPERTIES) {
		const members = findClass(className)!.members as Map<string, Member>;
		members.set(property, { ...members.get(property)!, datatype });
	}
}
