import type { ClassModel } from "../core/class-model";
import { notModelled } from "../core/fail";
import { host } from "../host";

function getClasses(_: unknown, filter?: object): object[] {
	if (filter !== undefined) notModelled("The filter of ReflectionService:GetClasses");
	const database = host.roblox.getReflectionDatabase();
	return database
		.GetClassNames()
		.sort()
		.map((name) => ({ Name: name, Superclass: database.GetClass(name)!.Superclass }));
}

/** The list of classes, which React reads as it loads. Each has its name and its superclass, and nothing more. */
export const REFLECTION_SERVICE_MODEL: ClassModel = {
	className: "ReflectionService",
	methods: { GetClasses: getClasses },
};
