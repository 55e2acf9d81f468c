import { RunService } from "@rbxts/services";
import { ScriptOwner } from "../script-owner";
import { now } from "./clock";

/** Deferred work may defer more. After so many rounds the rest waits a frame, so that an endless chain hangs nothing. */
const ROUNDS_PER_FRAME = 50;

function connectTo(signal: RBXScriptSignal, handler: Callback): RBXScriptConnection {
	return signal.Connect(handler);
}

function report(problem: unknown): void {
	const trace = debug.traceback(tostring(problem), 2);
	task.spawn(() => error(trace, 0));
}

/** A step that throws is reported, and the rest go on. */
function runSteps(steps: ReadonlyArray<() => void>): void {
	for (const step of steps) xpcall(step, report);
}

/**
 * The one owner of a server's or a client's threads, timers and connections. All of them belong to the script that
 * called `start`, whichever script asks for them. Nothing runs on a frame for which nothing is due.
 */
export class Scheduler {
	private owner = new ScriptOwner();
	private readonly alarms = new Map<object, thread>();
	private deferred = new Array<() => void>();
	private frameSteps = new Array<() => void>();
	/** A running thread that is known to be the script's own. What it makes is the script's without the owner's help. */
	private ownThread?: thread;
	private isDrainDue = false;
	private isFrameAwaited = false;
	private isStopped = false;

	/** Hands all later work to the calling script. */
	public start(): void {
		this.owner = new ScriptOwner();
		this.isFrameAwaited = false;
		if (this.isDrainDue) this.awaitFrame();
	}

	/** Clears every alarm, and ignores later ones. Work that is under way still comes to its end. */
	public stop(): void {
		this.isStopped = true;
		for (const [key] of this.alarms) this.clearAlarm(key);
	}

	/** Starts `work` now, on a thread of its own. */
	public spawn(work: () => void): void {
		task.spawn(this.asOwner(coroutine.create, work));
	}

	/** Starts `work`, on a thread of its own, once the caller has finished what it is doing. */
	public defer(work: () => void): void {
		this.deferStep(() => task.spawn(work));
	}

	/** As `defer`, for a step that never yields, and so needs no thread of its own. */
	public deferStep(step: () => void): void {
		this.deferred.push(step);
		if (this.isDrainDue) return;
		this.isDrainDue = true;
		this.asOwner(task.defer as Callback, this.drain);
		// Past its depth limit, task.defer drops the work without telling its caller.
		this.awaitFrame();
	}

	/** Runs a step, which must not yield, on the next Heartbeat. */
	public nextFrame(step: () => void): void {
		this.frameSteps.push(step);
		this.awaitFrame();
	}

	/** Starts `work` after `seconds`, even if the scheduler has stopped. Gives the timer, for `cancel`. */
	public delay(seconds: number, work: () => void): thread {
		return this.asOwner(task.delay as (seconds: number, work: () => void) => thread, seconds, work);
	}

	/** Stops a timer that has not run. */
	public cancel(timer: thread): void {
		if (coroutine.status(timer) === "suspended") task.cancel(timer);
	}

	/** Yields. Only for a thread that this scheduler started. */
	public sleep(seconds: number): void {
		task.wait(seconds);
	}

	/** Sets the one deadline that `key` has, in place of any other. An infinite deadline only clears it. */
	public setAlarm(key: object, deadline: number, ring: () => void): void {
		this.clearAlarm(key);
		if (deadline === math.huge || this.isStopped) return;
		const timer = this.delay(math.max(deadline - now(), 0), () => {
			this.alarms.delete(key);
			// Roblox's timers keep their own time, which can run a little ahead.
			if (now() < deadline) this.setAlarm(key, deadline, ring);
			else ring();
		});
		this.alarms.set(key, timer);
	}

	public hasAlarm(key: object): boolean {
		return this.alarms.has(key);
	}

	public clearAlarm(key: object): void {
		const timer = this.alarms.get(key);
		if (timer === undefined) return;
		this.alarms.delete(key);
		this.cancel(timer);
	}

	/** Connects to one of Roblox's signals. */
	public connect<Handler extends Callback>(signal: RBXScriptSignal<Handler>, handler: Handler): RBXScriptConnection {
		const run = (...args: Array<unknown>): void => {
			this.ownThread = coroutine.running();
			handler(...args);
			// Roblox may use a handler's thread again.
			this.ownThread = undefined;
		};
		return this.asOwner(connectTo, signal as RBXScriptSignal, run);
	}

	private asOwner<A, B, Result>(step: (a: A, b: B) => Result, a?: A, b?: B): Result {
		return coroutine.running() === this.ownThread ? step(a as A, b as B) : this.owner.call(step, a, b);
	}

	private awaitFrame(): void {
		if (this.isFrameAwaited) return;
		this.isFrameAwaited = true;
		this.asOwner(this.connectFrame);
	}

	private readonly connectFrame = (): void => {
		RunService.Heartbeat.Once(this.runFrame);
	};

	private readonly runFrame = (): void => {
		if (this.isDrainDue) this.drain();
		this.isFrameAwaited = false;
		if (this.isDrainDue) this.awaitFrame();
		const due = this.frameSteps;
		if (due.isEmpty()) return;
		this.frameSteps = [];
		runSteps(due);
	};

	private readonly drain = (): void => {
		this.ownThread = coroutine.running();
		for (let round = 0; round < ROUNDS_PER_FRAME && !this.deferred.isEmpty(); round++) {
			const due = this.deferred;
			this.deferred = [];
			runSteps(due);
		}
		this.ownThread = undefined;
		this.isDrainDue = !this.deferred.isEmpty();
		if (this.isDrainDue) this.awaitFrame();
	};
}
