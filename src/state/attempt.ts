import { Failure } from "./errors";

const DONE = {};

/**
 * A thread costs more than most of what runs on it, so it is used again: but only by the caller that made it, because
 * Roblox ties a thread, and what it connects, to the script that it came from.
 */
const workers = new WeakMap<thread, thread>();

// Handed over here, and not as arguments, so that a resting worker's stack holds on to nothing.
let job: Callback | undefined;
let first: unknown;
let second: unknown;
let outcome: unknown;

function runJob(): void {
	const [callback, a, b] = [job!, first, second];
	[job, first, second] = [undefined, undefined, undefined];
	outcome = callback(a, b);
}

function work(): void {
	for (;;) {
		// Through a table, so that it is not inlined and its locals go when it returns.
		STEPS.runJob();
		coroutine.yield(DONE);
	}
}

const STEPS = { runJob };

/** Runs a user's callback that must not yield. Returns its result, or else a failure. `what` names it if it yields. */
export function attempt<A, B, R>(
	what: string,
	callback: (a: A, b: B) => R,
	a?: A,
	b?: B,
): LuaTuple<[result: R, failure: Failure | undefined]> {
	const caller = coroutine.running();
	let worker = workers.get(caller);
	if (!worker || coroutine.status(worker) !== "suspended") {
		worker = coroutine.create(work);
		workers.set(caller, worker);
	}

	[job, first, second] = [callback, a, b];
	const [ok, signal] = coroutine.resume(worker);
	if (signal === DONE) {
		const result = outcome as R;
		outcome = undefined;
		return $tuple(result, undefined);
	}

	workers.delete(caller);
	const failure: Failure = {
		reason: ok ? `Muster: ${what} must not yield` : signal,
		traceback: debug.traceback(worker),
	};
	// Left alone, it would wake later and carry on in a world that has moved.
	if (ok) task.cancel(worker);
	return $tuple(undefined as R, failure);
}
