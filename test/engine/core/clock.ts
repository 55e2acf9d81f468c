import { currentOwner, withoutOwner } from "./ownership";

/** The virtual frame rate. */
export const FRAMES_PER_SECOND = 60;

/** The Unix time at which every world begins. */
const EPOCH = 1_800_000_000;

/** A world's virtual time: its timers, its deferred work, and what runs on every frame. */
export class Clock {
	public frame = 0;
	/** How many event handlers led to the code that runs now. */
	public eventDepth = 0;
	/** How many `task.defer` calls led to the code that runs now. */
	public deferDepth = 0;
	private readonly timers = new Map<number, Array<() => void>>();
	private deferred = new Array<() => void>();
	private frameHooks: ReadonlyArray<() => void> = [];

	/** Seconds since the world began. */
	public now(): number {
		return this.frame / FRAMES_PER_SECOND;
	}

	/** Seconds since 1970. */
	public unixTime(): number {
		return EPOCH + this.now();
	}

	/** The first frame on which `seconds` will have passed; never this one. */
	public frameAfter(seconds: number): number {
		return this.frame + math.max(1, math.ceil(seconds * FRAMES_PER_SECOND - 1e-6));
	}

	/** Calls back on a later frame, after the callbacks that were set for it earlier. */
	public at(frame: number, callback: () => void): void {
		const due = this.timers.get(frame);
		if (due) due.push(callback);
		else this.timers.set(frame, [callback]);
	}

	/** Calls back once `seconds` have passed. */
	public after(seconds: number, callback: () => void): void {
		this.at(this.frameAfter(seconds), callback);
	}

	/** Calls back at the end of the current resumption point, at the given depths. */
	public defer(eventDepth: number, deferDepth: number, callback: () => void): void {
		this.deferred.push(() => {
			this.eventDepth = eventDepth;
			this.deferDepth = deferDepth;
			callback();
		});
	}

	/** Calls back on every frame, after the timers, until the returned function is called. */
	public everyFrame(hook: () => void): () => void {
		this.frameHooks = [...this.frameHooks, hook];
		return () => (this.frameHooks = this.frameHooks.filter((other) => other !== hook));
	}

	/** How many things run on every frame: playing tweens, and frame signals that have a listener. */
	public frameHookCount(): number {
		return this.frameHooks.size();
	}

	/** Ends a resumption point: runs the deferred work, and what that defers in turn. */
	public flush(): void {
		while (!this.deferred.isEmpty()) {
			if (currentOwner()) return withoutOwner(() => this.flush());
			const batch = this.deferred;
			this.deferred = [];
			for (const callback of batch) callback();
		}
		this.eventDepth = 0;
		this.deferDepth = 0;
	}

	/** Runs the next frame. */
	public step(): void {
		this.frame += 1;
		const due = this.timers.get(this.frame);
		if (due) {
			this.timers.delete(this.frame);
			this.runEach(due);
		}
		if (!this.frameHooks.isEmpty()) this.runEach(this.frameHooks);
	}

	private runEach(callbacks: ReadonlyArray<() => void>): void {
		if (currentOwner()) return withoutOwner(() => this.runEach(callbacks));
		for (const callback of callbacks) {
			callback();
			this.flush();
		}
	}
}
