import { defer } from "./defer";

/** The longest that any one call to a Roblox service or to a game's veto is waited for. */
export const CALL_SECONDS = 5;

/** Far beyond any command's deadline. */
const LONGEST_WORK_SECONDS = 60;

/** A value that arrives once, and the threads that wait for it. */
export class Latch<T extends defined> {
	private value?: T;
	private readonly wakers = new Set<() => void>();

	/** Sets the value, unless it is set. Waiting threads go on once the caller has finished what it is doing. */
	public resolve(value: T): void {
		if (this.value !== undefined) return;
		this.value = value;
		for (const wake of this.wakers) wake();
	}

	/** The value, or undefined if it does not come in time. Does not yield if it is already there. */
	public wait(seconds: number): T | undefined {
		if (this.value !== undefined || seconds <= 0) return this.value;
		const thread = coroutine.running();
		const resume = (): void => {
			// The game may have cancelled the thread that issued a command.
			if (coroutine.status(thread) === "suspended") task.spawn(thread);
		};
		const wake = (): void => {
			if (this.wakers.delete(wake)) defer(resume);
		};
		this.wakers.add(wake);
		const timer = task.delay(seconds, wake);
		coroutine.yield();
		if (coroutine.status(timer) === "suspended") task.cancel(timer);
		return this.value;
	}
}

/** What a call gave, or why it gave nothing. */
export type Attempt<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly problem: string };

/** Calls something that may throw or never return. Yields only if the call does. */
export function attempt<T>(call: () => T, seconds: number = CALL_SECONDS): Attempt<T> {
	const latch = new Latch<Attempt<T>>();
	task.spawn(() => {
		const [ok, value] = pcall(call);
		latch.resolve(ok ? { ok, value: value as T } : { ok, problem: tostring(value) });
	});
	return latch.wait(seconds) ?? { ok: false, problem: `no answer within ${seconds} seconds` };
}

/** Does work of our own on another thread, so that it is finished even if the game cancels the thread that asked. */
export function uncancellable<T>(work: () => T): T {
	const outcome = attempt(work, LONGEST_WORK_SECONDS);
	return outcome.ok ? outcome.value : error(outcome.problem, 0);
}

/** How long to wait after so many failures in a row: doubling up to 32 seconds, with jitter so that servers spread. */
export function backoff(failures: number): number {
	return math.min(2 ** (failures - 1), 32) * (0.5 + math.random() / 2);
}
