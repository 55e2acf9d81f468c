import { Workspace } from "@rbxts/services";

/** Unix seconds, on the clock that servers and clients share. Every deadline is in this time. */
export function now(): number {
	return Workspace.GetServerTimeNow();
}

/** Deadlines, at most one for each owner. Nothing runs while none is due. */
export class Alarms {
	private readonly pending = new Map<object, thread>();
	private isStopped = false;

	/** Replaces the owner's alarm. An infinite deadline only clears it. */
	public set(owner: object, deadline: number, ring: () => void): void {
		this.clear(owner);
		if (deadline === math.huge || this.isStopped) return;
		const thread = task.delay(math.max(deadline - now(), 0), () => {
			this.pending.delete(owner);
			// The scheduler keeps its own time, which can run a little ahead.
			if (now() < deadline) this.set(owner, deadline, ring);
			else ring();
		});
		this.pending.set(owner, thread);
	}

	public clear(owner: object): void {
		const thread = this.pending.get(owner);
		if (thread === undefined) return;
		this.pending.delete(owner);
		task.cancel(thread);
	}

	/** Clears every alarm, and ignores later ones. */
	public stop(): void {
		this.isStopped = true;
		for (const [owner] of this.pending) this.clear(owner);
	}
}
