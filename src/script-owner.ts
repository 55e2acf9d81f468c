/** Handed back here, and not by a yield, so that a resting thread's stack holds on to nothing. */
let outcome: unknown;

// Through a table, so that it is not inlined and its locals go when it returns.
const STEPS = {
	serve: (): void => {
		const [step, a, b] = coroutine.yield();
		outcome = (step as Callback)(a, b);
	},
};

function rest(): void {
	for (;;) STEPS.serve();
}

/**
 * The script that was running when this was made. In Roblox a thread, a timer or a connection ends with the script
 * that made it. So work that must last is made through the owner of a lasting script, whichever script asks for it.
 */
export class ScriptOwner {
	/** A thread that belongs to the script, and rests until `call` needs it. */
	private readonly agent: thread = coroutine.create(rest);

	public constructor() {
		coroutine.resume(this.agent);
	}

	/** False once the script has been destroyed or disabled. */
	public isAlive(): boolean {
		return coroutine.status(this.agent) !== "dead";
	}

	/**
	 * Makes one engine call as the script, such as `task.delay`, so that what the call makes belongs to the script.
	 * `step` must not yield, throw or run a game's code. Once the script is gone, the call is the caller's own.
	 */
	public call<A, B, Result>(step: (a: A, b: B) => Result, a?: A, b?: B): Result {
		if (coroutine.status(this.agent) !== "suspended") return step(a as A, b as B);
		// Luau refuses to resume a thread from too deep a stack.
		if (!coroutine.resume(this.agent, step, a, b)[0]) return step(a as A, b as B);
		const result = outcome as Result;
		outcome = undefined;
		return result;
	}

	/** `task.spawn`, on a thread that belongs to the script. */
	public spawn<Args extends Array<unknown>>(work: (...args: Args) => void, ...args: Args): thread {
		return task.spawn(this.call(coroutine.create, work as Callback), ...args);
	}
}
