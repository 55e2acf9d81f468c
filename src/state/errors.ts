import { ScriptOwner } from "../script-owner";
import { threadOf } from "./threads";

/** An error that was caught, with the traceback of the place that raised it. */
export interface Failure {
	readonly reason: unknown;
	readonly traceback: string;
	/** Many watchers can meet one failure. Only the first reports it. */
	reported?: boolean;
}

/** Records the current call stack with `reason`. Fits `xpcall` as its error handler. */
export function toFailure(reason: unknown): Failure {
	return { reason, traceback: debug.traceback(undefined, 2) };
}

/** The text of an error, without our prefix, for quoting inside another message. */
export function reasonOf(reason: unknown): string {
	return tostring(reason).gsub("^Muster: ", "")[0];
}

/** Sends a failure to the output as an error with its traceback, without stopping the caller. */
export function report(what: string, failure: Failure): void {
	if (failure.reported) return;
	failure.reported = true;
	task.spawn(() => error(`Muster: ${what}: ${reasonOf(failure.reason)}\n${failure.traceback}`, 0));
}

/**
 * Runs a user's callback now, on its own thread: it may yield, and if it throws, that is reported as `what`.
 */
export function isolate<A extends Array<unknown>>(what: string, callback: (...args: A) => unknown, ...args: A): void {
	task.spawn(threadOf(undefined, callAndReport), what, callback, ...args);
}

/** `isolate`, on a thread that belongs to `owner` for as long as that script lasts. */
export function isolateAs<A extends Array<unknown>>(
	owner: ScriptOwner | undefined,
	what: string,
	callback: (...args: A) => unknown,
	...args: A
): void {
	task.spawn(threadOf(owner, callAndReport), what, callback, ...args);
}

/** `isolate`, for later: the function that it returns runs the callback as this script, unless that has gone. */
export function prepareIsolated(what: string, callback: () => void): () => void {
	const thread = threadOf(undefined, callAndReport);
	return () => {
		if (coroutine.status(thread) === "suspended") task.spawn(thread, what, callback);
	};
}

function callAndReport(what: string, callback: Callback, ...args: Array<unknown>): void {
	const [ok, failure] = xpcall(callback as (...args: Array<unknown>) => void, toFailure, ...args);
	if (!ok) report(what, failure as Failure);
}
