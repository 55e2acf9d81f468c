import { Create, state, Watchable } from "@rbxts/muster";

import { captureErrors } from "../../support/output";
import { settings } from "../../support/settings";

/** A watchable from "another library", which counts its subscribers and tells them nothing but that it changed. */
export class Probe<T> implements Watchable<T> {
	private listeners = new Array<Callback>();

	public constructor(private value: T) {}

	public get() {
		return this.value;
	}

	public set(value: T) {
		this.value = value;
		for (const listener of this.listeners) listener();
	}

	public subscribe(listener: (value: T) => void) {
		const own = () => (listener as () => void)();
		this.listeners = [...this.listeners, own];
		return () => {
			this.listeners = this.listeners.filter((other) => other !== own);
		};
	}

	public subscribers() {
		return this.listeners.size();
	}
}

/** Everything that a listener of `source` hears from now on. */
export function record<T extends defined>(source: Watchable<T>) {
	const heard = new Array<T>();
	source.subscribe((value) => heard.push(value));
	return heard;
}

/** Fails unless `text` holds each of `parts`. */
export function expectText(text: unknown, ...parts: string[]) {
	for (const part of parts) {
		if (tostring(text).find(part, 1, true)[0] === undefined) error(`Expected "${part}" in: ${text}`, 2);
	}
}

/** Fails unless `action` throws one of Muster's errors that holds each of `parts`. */
export function expectThrow(action: () => unknown, ...parts: string[]) {
	const [ok, message] = pcall(action);
	if (ok) error("Expected an error", 2);
	if (tostring(message).sub(1, 8) !== "Muster: ") error(`Expected one of Muster's errors, got: ${message}`, 2);
	expectText(message, ...parts);
}

/** Fails unless `action` makes exactly one error reach the output, and it holds each of `parts`. */
export function expectReport(action: () => void, ...parts: string[]) {
	const errors = captureErrors(action);
	if (errors.size() !== 1) error(`Expected one reported error, got ${errors.size()}: ${errors.join("\n")}`, 2);
	expectText(errors[0], "Muster: ", ...parts);
}

/** Fails unless bindings are still written and handlers still called, which an unfinished update would prevent. */
export function expectUnjammed() {
	const name = state("a");
	let isHeard = false;
	const event = Create("BindableEvent")({ Name: name, Event: () => (isHeard = true) });
	name.set("b");
	event.Fire();
	task.wait();
	if (event.Name !== "b" || !isHeard) error("The toolkit is jammed", 2);
	event.Destroy();
}

/** Runs `test` for each seed. A failure says which seed repeats it. */
export function forEachSeed(count: number, test: (random: Random) => void) {
	const [first, last] =
		settings.seed !== undefined ? [settings.seed, settings.seed] : [1, settings.long ? count * 25 : count];
	for (const seed of $range(first, last)) {
		const [ok, reason] = pcall(test, new Random(seed));
		if (!ok) error(`With --seed=${seed}: ${reason}`, 0);
	}
}

/** One of `items`, at random. */
export function pick<T>(random: Random, items: readonly T[]) {
	return items[random.NextInteger(0, items.size() - 1)];
}

/** Allocates until the collector has been through everything, since Luau cannot be asked to. */
export function collectGarbage() {
	for (const _cycle of $range(1, 3)) {
		const sentinel = setmetatable([{}], { __mode: "v" });
		const ballast = [buffer.create(0)];
		while (sentinel[0] !== undefined) ballast[0] = buffer.create(2 ** 16);
	}
}

/** The names of an instance's children, in the engine's order. */
export function childNames(parent: Instance) {
	return parent.GetChildren().map((child) => child.Name);
}

/** Whether an instance was destroyed, which only its locked Parent shows. */
export function isDestroyed(instance: Instance) {
	if (instance.Parent) return false;
	const [ok] = pcall(() => (instance.Parent = new Instance("Folder")));
	if (ok) instance.Parent = undefined;
	return !ok;
}
