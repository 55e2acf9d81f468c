import { isDestroyed } from "../state/destroyed";
import { isOfRenderingRow } from "../state/each";
import { attach, detach, Node, pull, Watcher } from "../state/node";
import { Role, writesOfRank } from "../state/scheduler";
import { runCleanup } from "./cleanup";

/** A watchable that drives one key of one instance. A ninth field would double its size in memory. */
export interface Binding extends Watcher {
	source: Node<unknown>;
	role: BindingRole;
	readonly instance: Instance;
	/** The connection to the instance's `Destroying`. Missing once that has fired, and see `soleBinding`. */
	destroying: RBXScriptConnection | undefined;
}

/** What all the bindings of one key share. */
export interface BindingRole extends Role<Binding> {
	readonly key: unknown;
}

/**
 * All that must end when an instance is destroyed; `destroying` is missing once it has. Most instances have one binding
 * at most, so the first is kept in this very table.
 */
export interface Lifetime extends Binding {
	others?: Map<unknown, Binding>;
	cleanup?: unknown;
}

/** The owner of a lifetime, which is made when it is first needed. */
export interface Owner {
	readonly instance: Instance;
	lifetime?: Lifetime;
}

function newBinding(instance: Instance, source?: Node<unknown>, role?: BindingRole): Binding {
	return {
		source: source!,
		before: undefined,
		after: undefined,
		value: undefined,
		role: role!,
		queued: 0,
		instance,
		destroying: undefined,
	};
}

/** Ends the bindings, then runs `Cleanup`. Harmless to repeat. */
export function endLifetime(lifetime: Lifetime): void {
	if (!lifetime.destroying) return;
	lifetime.destroying = undefined;
	detach(lifetime);
	const { others, cleanup } = lifetime;
	if (others) for (const [, binding] of others) detach(binding);
	if (cleanup !== undefined) runCleanup(cleanup, lifetime.instance);
}

/** `endLifetime`, for an instance that lives on. */
export function releaseLifetime(lifetime: Lifetime): void {
	lifetime.destroying?.Disconnect();
	endLifetime(lifetime);
	detach(lifetime);
}

function endOnDestroy(lifetime: Lifetime): void {
	// The handlers are left to the engine, which still delivers the calls that are pending.
	lifetime.destroying = lifetime.instance.Destroying.Connect(() => endLifetime(lifetime));
}

/** Whether a binding with no connection may go on. */
function isStillWanted(binding: Binding): boolean {
	if (binding.instance.Parent) return true;
	if (!binding.before || isDestroyed(binding.instance)) return false;
	// Finding out moved the instance, which should not happen twice.
	const owner = binding.source.owner;
	if (owner) owner.call(endOnDestroy, binding);
	else endOnDestroy(binding);
	return true;
}

/** A kind of binding, given how it writes a new value. In one update, lower ranks are written first. */
export function bindingRole(
	key: unknown,
	write: (instance: Instance, value: never, previous: never) => void,
	rank = 0,
): BindingRole {
	return {
		key,
		queue: writesOfRank(rank),
		run: (binding) => {
			const { destroying, value: previous } = binding;
			// With deferred signals, Destroying arrives late, but its connection is cut at once.
			if (!(destroying ? destroying.Connected : isStillWanted(binding))) return detach(binding);
			if (pull(binding)) write(binding.instance, binding.value as never, previous as never);
		},
		describe: (binding) => `cannot apply ${key} to ${binding.instance.ClassName}`,
	};
}

function newLifetime(instance: Instance, source?: Node<unknown>, role?: BindingRole): Lifetime {
	const lifetime = newBinding(instance, source, role);
	endOnDestroy(lifetime);
	return lifetime;
}

/**
 * The lifetime of an instance that will have one binding, yet to start, and no `Cleanup`. What a row's render binds to
 * the row's own item or index is freed with the row, so it saves the connection, and looks before each write instead.
 */
export function soleBinding(instance: Instance, source: Node<unknown>, role: BindingRole): Lifetime {
	const lifetime = newBinding(instance, source, role);
	if (!isOfRenderingRow(source)) endOnDestroy(lifetime);
	return lifetime;
}

/** Sets what runs when the lifetime ends. */
export function setCleanup(owner: Owner, cleanup: unknown): void {
	(owner.lifetime ??= newLifetime(owner.instance)).cleanup = cleanup;
}

/** Makes a binding follow its source. Returns the current value, which the caller writes. */
export function startBinding(binding: Binding): unknown {
	attach(binding);
	const [value, failure] = binding.source.read();
	if (failure) error(failure.reason, 0);
	binding.value = value;
	return value;
}

/** Binds `source` to the role's key until the lifetime ends. Returns its current value, which the caller writes. */
export function bind(owner: Owner, source: Node<unknown>, role: BindingRole): unknown {
	const { instance, lifetime } = owner;
	if (!lifetime) return startBinding((owner.lifetime = newLifetime(instance, source, role)));
	// The instance was destroyed part-way through its props.
	if (!lifetime.destroying) return source.get();

	const binding = newBinding(instance, source, role);
	binding.destroying = lifetime.destroying;
	(lifetime.others ??= new Map()).set(role.key, binding);
	return startBinding(binding);
}

/** The binding of a key, if it has one. */
export function bindingOf({ lifetime }: Owner, key: unknown): Binding | undefined {
	if (!lifetime) return undefined;
	return lifetime.before && lifetime.role.key === key ? lifetime : lifetime.others?.get(key);
}

/** Ends the binding of a key, if it has one. */
export function unbind(owner: Owner, key: unknown): void {
	const binding = bindingOf(owner, key);
	if (!binding) return;
	owner.lifetime!.others?.delete(key);
	detach(binding);
	// The first binding's table lives on, and must not keep what it watched alive.
	binding.value = undefined;
	binding.source = undefined!;
}
