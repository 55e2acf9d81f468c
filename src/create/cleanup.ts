import { isolate } from "../state/errors";
import { valuesInOrder } from "./tables";

type Finish = (instance: Instance) => void;

function collect(value: unknown, into: Array<Finish>): Array<Finish> {
	if (value === undefined || value === false) return into;

	const isTable = typeIs(value, "table");
	if (typeIs(value, "function")) {
		into.push(value);
	} else if (typeIs(value, "thread")) {
		// A thread that is destroying the instance itself cannot be cancelled.
		into.push(() => coroutine.status(value) === "suspended" && task.cancel(value));
	} else if (typeIs(value, "RBXScriptConnection") || (isTable && "Disconnect" in value)) {
		into.push(() => (value as RBXScriptConnection).Disconnect());
	} else if (typeIs(value, "Instance") || (isTable && "Destroy" in value)) {
		into.push(() => (value as Instance).Destroy());
	} else if (isTable) {
		for (const item of valuesInOrder(value)) collect(item, into);
	} else {
		error(`expected a function, a connection, a thread or something with Destroy, got ${typeOf(value)}`, 0);
	}
	return into;
}

/** Throws unless `value` is something that the `Cleanup` key takes. */
export function checkCleanup(value: unknown): void {
	collect(value, []);
}

/** Runs the value of a `Cleanup` key, in order. A task that throws or yields does not hold up the next. */
export function runCleanup(value: unknown, instance: Instance): void {
	for (const finish of collect(value, [])) isolate(`the Cleanup of ${instance.ClassName} failed`, finish, instance);
}
