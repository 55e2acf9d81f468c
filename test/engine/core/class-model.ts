import type { Node } from "./node";
import type { Signal } from "./signal";

/** What the engine models of one class, beyond storing its writable properties. Subclasses inherit it. */
export interface ClassModel {
	readonly className: string;
	/** Starting values that the reflection database lacks. */
	readonly defaults?: Readonly<Record<string, unknown>>;
	/** Properties that are worked out on each read. */
	readonly get?: Readonly<Record<string, (node: Node) => unknown>>;
	/** Properties whose write does more than store the value, which has passed its type check. */
	readonly set?: Readonly<Record<string, (node: Node, value: never) => void>>;
	/** Runs after a property changed, also through replication. */
	readonly changed?: Readonly<Record<string, (node: Node, previous: never) => void>>;
	readonly methods?: Readonly<Record<string, (node: Node, ...args: never[]) => unknown>>;
	/** The events that the engine or a test driver fires. Reading any other event throws. */
	readonly events?: readonly string[];
	/** Runs when the signal of an event or of a property is first needed. */
	readonly signalCreated?: Readonly<Record<string, (node: Node, signal: Signal) => void>>;
	/** Runs after the instance got a new parent, and before scripts hear of it. */
	readonly parented?: (node: Node) => void;
	/** Runs before the instance leaves its parent. */
	readonly unparenting?: (node: Node) => void;
}

const models = new Map<string, ClassModel[]>();

/** Adds a model. A class may have several, each for one job. */
export function registerModel(model: ClassModel): void {
	models.set(model.className, [...modelsOf(model.className), model]);
}

/** The models registered for exactly this class. */
export function modelsOf(className: string): readonly ClassModel[] {
	return models.get(className) ?? [];
}
