import { attach, detach, Node, pull, Watcher } from "../state/node";
import { Role, STRUCTURE, WRITES } from "../state/scheduler";
import { endOnDestroy, Ledger } from "./ledger";

/** A watchable that drives one key of one instance. */
export interface Binding extends Watcher {
	readonly ledger: Ledger;
	readonly key: unknown;
}

/** A kind of binding, given how it writes a new value. An `early` one is written before the others of its update. */
export function bindingRole(
	write: (ledger: Ledger, key: never, value: never, previous: never) => void,
	early = false,
): Role<Binding> {
	return {
		queue: early ? STRUCTURE : WRITES,
		run: (binding) => {
			const { ledger, value: previous } = binding;
			// With deferred signals, Destroying arrives late, but its connection is cut at once.
			if (!ledger.destroying!.Connected) return detach(binding);
			if (pull(binding)) write(ledger, binding.key as never, binding.value as never, previous as never);
		},
		describe: (binding) => `cannot apply ${binding.key} to ${binding.ledger.instance.ClassName}`,
	};
}

/** Binds `source` to a key until the ledger ends. Returns its current value, which the caller writes. */
export function bind(ledger: Ledger, key: unknown, source: Node<unknown>, role: Role<Binding>): unknown {
	const binding: Binding = {
		source,
		before: undefined,
		after: undefined,
		value: undefined,
		role,
		queued: 0,
		ledger,
		key,
	};
	(ledger.watchers ??= new Map()).set(key, binding);
	endOnDestroy(ledger);
	attach(binding);

	const [value, failure] = source.read();
	if (failure) error(failure.reason, 0);
	binding.value = value;
	return value;
}

/** Ends the binding of a key, if it has one. */
export function unbind(ledger: Ledger, key: unknown): void {
	const binding = ledger.watchers?.get(key);
	if (!binding) return;
	ledger.watchers!.delete(key);
	detach(binding);
}
