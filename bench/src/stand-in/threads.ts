import { createSignal, fire } from "./signal";

const FRAMES_PER_SECOND = 60;

/** A thread, with the arguments that it will be resumed with. */
type Waiting = [thread: thread, ...args: Array<unknown>];

const timers = new Map<number, Array<Waiting>>();
let deferred = new Array<Waiting>();
let frame = 0;
let resumes = 0;

/** RunService.Heartbeat. */
export const heartbeat: RBXScriptSignal = createSignal();

/** Errors in threads, and warnings. A workload fails if there is one. */
export const problems = new Array<string>();

/** Lune's `coroutine.resume`, counted, so that its surcharge can be taken off a time. */
export function resume(thread: thread, ...args: Array<unknown>): LuaTuple<[boolean, ...Array<unknown>]> {
	resumes += 1;
	return coroutine.resume(thread, ...args);
}

/** How many times any thread has been resumed. */
export function countResumes(): number {
	return resumes;
}

function toThread(body: Callback | thread): thread {
	return typeIs(body, "thread") ? body : coroutine.create(body);
}

function runNow(body: Callback | thread, ...args: Array<unknown>): thread {
	const thread = toThread(body);
	const [ok, reason] = resume(thread, ...args);
	if (!ok) problems.push(tostring(reason));
	return thread;
}

function enqueue(queue: Array<Waiting>, waiting: Waiting): thread {
	queue.push(waiting);
	return waiting[0];
}

function runLater(seconds: number | undefined, body: Callback | thread, ...args: Array<unknown>): thread {
	const due = frame + math.max(1, math.ceil((seconds ?? 0) * FRAMES_PER_SECOND));
	if (!timers.has(due)) timers.set(due, []);
	return enqueue(timers.get(due)!, [toThread(body), ...args]);
}

/** Roblox's `task`, on a virtual clock. */
export const tasks = {
	spawn: runNow,
	delay: runLater,
	defer: (body: Callback | thread, ...args: Array<unknown>): thread => enqueue(deferred, [toThread(body), ...args]),
	cancel: (thread: thread): unknown => coroutine.close(thread),
	wait: (seconds = 0): unknown => {
		runLater(seconds, coroutine.running(), seconds);
		return coroutine.yield()[0];
	},
};

/** Luau's `coroutine`, with every way to resume a thread counted. */
export const coroutines = {
	...coroutine,
	resume,
	wrap: (body: Callback): Callback => {
		const wrapped = coroutine.wrap(body);
		return (...args: Array<unknown>) => {
			resumes += 1;
			return wrapped(...args);
		};
	},
};

function wake(queue: ReadonlyArray<Waiting>): void {
	for (const waiting of queue) {
		if (coroutine.status(waiting[0]) !== "dead") runNow(...waiting);
	}
}

function runDeferred(): void {
	while (!deferred.isEmpty()) {
		const batch = deferred;
		deferred = [];
		wake(batch);
	}
}

/** Runs one frame: deferred work, timers, Heartbeat. */
export function step(): void {
	runDeferred();
	frame += 1;
	const due = timers.get(frame);
	if (due) {
		timers.delete(frame);
		wake(due);
		runDeferred();
	}
	fire(heartbeat, 1 / FRAMES_PER_SECOND);
	runDeferred();
}

/** Runs a frame, and more for as long as each leaves work for the next. */
export function settle(): void {
	do step();
	while (timers.has(frame + 1));
}

/** Runs the frames of `seconds`. */
export function advance(seconds: number): void {
	for (const _ of $range(1, seconds * FRAMES_PER_SECOND)) step();
}

/** Virtual seconds since the run began. */
export function now(): number {
	return frame / FRAMES_PER_SECOND;
}
