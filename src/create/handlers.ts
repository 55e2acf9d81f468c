import { afterWrites, isWriting } from "../state/scheduler";
import { isSame, isWatchable } from "../state/watchable";
import { Attribute, Key, Nil } from "./keys";
import { Ledger, Listening, stopListening } from "./ledger";
import { readValue, ValueKey } from "./values";

type Connection = Listening["connections"][number];

/**
 * Wraps a signal's callback so that it waits for our writes to end. With immediate signals it would otherwise run
 * between two writes of one update.
 */
function whenSettled(callback: (...args: Array<unknown>) => void): Callback {
	return (...args: Array<unknown>) => {
		if (isWriting()) afterWrites(() => callback(...args));
		else callback(...args);
	};
}

function connectEvent(instance: Instance, name: string, once: boolean, listening: Listening): Connection {
	const signal = readValue(instance, name);
	if (!typeIs(signal, "RBXScriptSignal")) error(`${name} is not an event`, 0);
	const callback = whenSettled((...args) => listening.handler?.(instance, ...args));
	return once ? signal.Once(callback) : signal.Connect(callback);
}

function connectChange(instance: Instance, key: Key, listening: Listening, parent: unknown): Connection {
	const isProperty = key.kind === "Changed";
	const signal = isProperty
		? instance.GetPropertyChangedSignal(key.name as never)
		: instance.GetAttributeChangedSignal(key.name);
	const watched = isProperty ? key.name : (Attribute(key.name) as unknown as ValueKey);

	let last = readValue(instance, watched);
	// Parent is written after the handlers are connected, and is an initial value like any other.
	if (watched === "Parent" && parent !== undefined) {
		last = isWatchable(parent) ? parent.get() : parent;
		if (last === Nil) last = undefined;
	}

	return signal.Connect(
		whenSettled(() => {
			const previous = last;
			last = readValue(instance, watched);
			if (!isSame(last, previous)) listening.handler?.(instance, previous);
		}),
	);
}

/** A plain name with a function is an event, or else a callback such as OnInvoke, which cannot even be read. */
function connectName(instance: Instance, name: string, listening: Listening): Connection {
	const [readable] = pcall(readValue, instance, name);
	if (readable) return connectEvent(instance, name, false, listening);

	const members = instance as unknown as Record<string, unknown>;
	members[name] = (...args: Array<unknown>): unknown => listening.handler!(...args);
	return {
		Disconnect(): void {
			members[name] = undefined;
		},
	};
}

function connect(instance: Instance, key: string | Key, listening: Listening, parent: unknown): void {
	const connections = listening.connections;
	if (typeIs(key, "string")) {
		connections.push(connectName(instance, key, listening));
	} else if (key.members) {
		const member: Listening = { handler: () => listening.handler?.(instance), connections };
		for (const memberKey of key.members) connect(instance, memberKey, member, parent);
	} else if (key.kind === "Event" || key.kind === "Once") {
		connections.push(connectEvent(instance, key.name, key.kind === "Once", listening));
	} else if (key.kind !== "Init") {
		connections.push(connectChange(instance, key, listening, parent));
	}
}

/** Makes `handler` the handler for a key. `parent` is the Parent that is about to be written, if any. */
export function setHandler(ledger: Ledger, key: string | Key, handler: Callback, parent: unknown): void {
	ledger.key = key;
	const existing = ledger.handlers?.get(key);
	if (existing) {
		existing.handler = handler;
		return;
	}
	const listening: Listening = { handler, connections: [] };
	ledger.handlers?.set(key, listening);
	connect(ledger.instance, key, listening, parent);
}

/** Disconnects the handler of a key, if it has one. */
export function dropHandler(ledger: Ledger, key: unknown): void {
	const listening = ledger.handlers?.get(key);
	if (!listening) return;
	ledger.handlers!.delete(key);
	stopListening(listening);
}
