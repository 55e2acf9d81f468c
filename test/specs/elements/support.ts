import { Elements } from "@rbxts/muster";

/** Mounts an element as the child "Root" of a new folder. */
export function mountInFolder(element: Elements.MaybeElement) {
	const host = new Instance("Folder");
	return { host, tree: Elements.mount(element, host, "Root") };
}

/** The descendant at a path such as "Root.Title". */
export function at<T extends Instance = TextLabel>(host: Instance, path: string) {
	return path.split(".").reduce((parent, name) => parent.FindFirstChild(name) ?? error(`No ${path}`), host) as T;
}

/** An element for a label. */
export function label(text: unknown) {
	return Elements.create("TextLabel", { Text: tostring(text) });
}

/** A button that code can press, which no script can do to a GuiButton. */
export function button(onPress: () => void) {
	return Elements.create("BindableEvent", { Event: () => onPress() });
}

/** Waits for deferred handlers, and for the render that they ask for. */
export function nextFrame() {
	task.wait();
	task.wait();
}

/** Presses a `button`, and waits for what follows. */
export function press(host: Instance, path: string) {
	at<BindableEvent>(host, path).Fire();
	nextFrame();
}

/** The names of the properties of `instance` that change from now on. */
export function recordChanges(instance: Instance) {
	const changes = new Array<string>();
	(instance as Instance & ChangedSignal).Changed.Connect((property) => changes.push(property));
	return changes;
}

/** `list.push` that returns nothing, as a component or an effect may. */
export function note<T extends defined>(list: T[], value: T) {
	list.push(value);
}
