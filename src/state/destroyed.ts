/**
 * Whether an instance was destroyed, which only its locked Parent shows. A living one with no parent is put in a folder
 * and taken out again to find out.
 */
export function isDestroyed(instance: Instance): boolean {
	if (instance.Parent) return false;
	const [isFree] = pcall(() => (instance.Parent = new Instance("Folder")));
	if (isFree) instance.Parent = undefined;
	return !isFree;
}
