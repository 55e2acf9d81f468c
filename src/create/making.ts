import { reasonOf } from "../state/errors";

function construct(className: string): Instance {
	return new Instance(className as keyof CreatableInstances);
}

/** The classes that have been created before, and so need no protected call. */
export const creatable = new Set<string>();

/** A new instance of a class. */
export function newInstance(className: string): Instance {
	if (creatable.has(className)) return construct(className);
	const [ok, result] = pcall(construct, className);
	if (!ok) error(`Muster: cannot create ${className}: ${reasonOf(result)}`, 0);
	creatable.add(className);
	return result as Instance;
}

function copyWith(template: Instance, copy: () => Instance | undefined): Instance {
	const [ok, result] = pcall(copy);
	if (ok && result !== undefined) return result as Instance;
	error(`Muster: cannot copy ${template.ClassName} "${template.Name}": ${ok ? "it is not Archivable" : result}`, 0);
}

/** A copy of `template` with its descendants. */
export function cloneOf(template: Instance): Instance {
	return copyWith(template, () => template.Clone());
}

/** A copy of `template` alone. */
export function copyOf(template: Instance): Instance {
	return copyWith(template, () => Instance.fromExisting(template));
}
