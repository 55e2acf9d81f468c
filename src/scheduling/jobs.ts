import { defer } from "./defer";
import { backoff } from "./latch";

const CLOSING_PAUSE_SECONDS = 2;

/** Work that is done when asked for, one run at a time, and tried again with growing pauses until it succeeds. */
export class Job {
	private isDue = false;
	private failures = 0;
	private pause?: thread;

	/** `run` says whether it succeeded. It works from the state of the moment, so requests merge. */
	public constructor(
		private readonly jobs: Jobs,
		private readonly run: () => boolean,
	) {}

	/** Asks for a run, which starts once the caller is done, or after the pause that a failure has begun. */
	public request(): void {
		this.isDue = true;
		if (this.jobs.busy.has(this)) return;
		this.jobs.busy.add(this);
		defer(() => this.work());
	}

	/** As `request`, but cuts a pause short, because someone is waiting. */
	public hurry(): void {
		this.failures = 0;
		if (this.pause !== undefined) {
			task.cancel(this.pause);
			this.pause = undefined;
			this.jobs.busy.delete(this);
		}
		this.request();
	}

	private work(): void {
		this.pause = undefined;
		while (this.isDue) {
			this.isDue = false;
			if (this.run()) {
				this.failures = 0;
			} else if (!this.jobs.isStopped) {
				this.isDue = true;
				const seconds = math.min(backoff(++this.failures), this.jobs.longestPause);
				this.pause = task.delay(seconds, () => this.work());
				return;
			}
		}
		this.jobs.busy.delete(this);
	}
}

/** All of a server's jobs, so that it can finish them before it closes. */
export class Jobs {
	public readonly busy = new Set<Job>();
	public longestPause = math.huge;
	/** Once set, what is due gets one more run and no retry. */
	public isStopped = false;

	/** Yields until nothing is due, or for `seconds` at most. */
	public finish(seconds: number): void {
		this.longestPause = CLOSING_PAUSE_SECONDS;
		for (const job of [...this.busy]) job.hurry();
		for (let waited = 0; waited < seconds && !this.busy.isEmpty();) waited += task.wait(0.1);
	}
}
