import { backoff } from "./attempt";
import { now } from "./clock";
import type { Scheduler } from "./scheduler";

const CLOSING_PAUSE_SECONDS = 2;

/** Work that is done when asked for, one run at a time, and tried again with growing pauses until it succeeds. */
export class Job {
	private readonly id: number;
	private isDue = false;
	private failures = 0;
	private pause?: thread;
	private ranAt = -math.huge;

	/** `run` says whether it succeeded. It works from the state of the moment, so requests merge. */
	public constructor(
		private readonly jobs: Jobs,
		private readonly run: () => boolean,
	) {
		this.id = ++jobs.count;
	}

	/**
	 * Asks for a run, which starts once the caller is done, or after the pause that a failure has begun. With `gap`
	 * (default 0), it also starts no sooner than so many seconds after the last one did.
	 */
	public request(gap = 0): void {
		const { busy, scheduler } = this.jobs;
		const wait = this.jobs.isClosing ? 0 : this.ranAt + gap - now();
		if (gap > 0 && wait > 0) {
			if (!scheduler.hasAlarm(this)) scheduler.setAlarm(this, now() + wait, () => this.request());
			return;
		}
		this.isDue = true;
		if (busy.has(this.id)) return;
		busy.set(this.id, this);
		scheduler.defer(() => this.work());
	}

	/** As `request`, but cuts a pause short, because someone is waiting. */
	public hurry(): void {
		this.failures = 0;
		if (this.pause !== undefined) {
			this.jobs.scheduler.cancel(this.pause);
			this.pause = undefined;
			this.jobs.busy.delete(this.id);
		}
		this.request();
	}

	private work(): void {
		const { jobs } = this;
		this.pause = undefined;
		while (this.isDue) {
			this.isDue = false;
			this.ranAt = now();
			jobs.scheduler.clearAlarm(this);
			if (this.run()) {
				this.failures = 0;
			} else if (!jobs.isStopped) {
				this.isDue = true;
				const seconds = math.min(backoff(++this.failures), jobs.isClosing ? CLOSING_PAUSE_SECONDS : math.huge);
				this.pause = jobs.scheduler.delay(seconds, () => this.work());
				return;
			}
		}
		jobs.busy.delete(this.id);
	}
}

/** All of a server's jobs, so that it can finish them before it closes. */
export class Jobs {
	/** By number, because the order of a table that is keyed by objects differs from run to run. */
	public readonly busy = new Map<number, Job>();
	public count = 0;
	public isClosing = false;
	/** Once set, what is due gets one more run and no retry. */
	public isStopped = false;

	public constructor(public readonly scheduler: Scheduler) {}

	/** Yields until no job is due and `isOtherWorkDone`, or for `seconds` at most. */
	public finish(seconds: number, isOtherWorkDone: () => boolean): void {
		const deadline = now() + seconds;
		this.isClosing = true;
		for (const [, job] of table.clone(this.busy)) job.hurry();
		do this.scheduler.sleep(0.1);
		while (now() < deadline && !(this.busy.isEmpty() && isOtherWorkDone()));
	}
}
