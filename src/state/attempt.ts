import { ScriptOwner } from "../script-owner";
import { Failure } from "./errors";
import { runningScript, threadOf } from "./threads";

/**
 * A thread costs more than most of what runs on it, so it is used again: but only for the script that made it, because
 * Roblox ties a thread, and what it connects, to the script that it came from.
 */
const idleWorkers = new WeakMap<ScriptOwner, Array<thread>>();

// Handed over here, and not as arguments, so that a resting worker's stack holds on to nothing.
let job: Callback | undefined;
let first: unknown;
let second: unknown;
let outcome: unknown;
/** True from the end of a job until its caller has seen that. A job that yields or throws leaves it false. */
let isDone = false;

function runJob(): void {
	const [callback, a, b] = [job!, first, second];
	[job, first, second] = [undefined, undefined, undefined];
	outcome = callback(a, b);
}

function work(): void {
	for (;;) {
		// Through a table, so that it is not inlined and its locals go when it returns.
		STEPS.runJob();
		isDone = true;
		coroutine.yield();
	}
}

const STEPS = { runJob };

type Attempted<R> = LuaTuple<[result: R, failure: Failure | undefined]>;

/** Runs a user's callback that must not yield. Returns its result, or else a failure. `what` names it if it yields. */
export function attempt<A, B, R>(what: string, callback: (a: A, b: B) => R, a?: A, b?: B): Attempted<R> {
	return attemptAs(undefined, what, callback, a, b);
}

/** `attempt`, so that what the callback starts belongs to `owner`. Default, and once that has gone: the caller. */
export function attemptAs<A, B, R>(
	owner: ScriptOwner | undefined,
	what: string,
	callback: (a: A, b: B) => R,
	a?: A,
	b?: B,
): Attempted<R> {
	const runner = owner ?? runningScript();
	let idle = idleWorkers.get(runner);
	if (!idle) idleWorkers.set(runner, (idle = []));
	let worker = idle.pop();
	if (!worker || coroutine.status(worker) !== "suspended") {
		if (owner && !owner.isAlive()) return attemptAs(undefined, what, callback, a, b);
		worker = threadOf(runner, work);
	}

	[job, first, second] = [callback, a, b];
	const [ok, signal] = coroutine.resume(worker);
	if (isDone) {
		isDone = false;
		idle.push(worker);
		const result = outcome as R;
		outcome = undefined;
		return $tuple(result, undefined);
	}

	const failure: Failure = {
		reason: ok ? `Muster: ${what} must not yield` : signal,
		traceback: debug.traceback(worker),
	};
	// Left alone, it would wake later and carry on in a world that has moved.
	if (ok) task.cancel(worker);
	return $tuple(undefined as R, failure);
}
