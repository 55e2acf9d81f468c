import { Workspace } from "@rbxts/services";
import type { Watchable } from "../../state/watchable";
import { follow } from "./follow";

function countdownTo(deadline: number): Watchable<number> {
	const remaining = (): number => math.max(0, deadline - Workspace.GetServerTimeNow());
	return {
		get(): number {
			return math.ceil(remaining());
		},
		subscribe(listener: (seconds: number) => void): () => void {
			let timer: thread | undefined;
			const sleep = (): void => {
				const left = remaining();
				timer = left > 0 ? task.delay(left - (math.ceil(left) - 1), wake) : undefined;
			};
			const wake = (): void => {
				// Sleeping first means that the listener reads the later time, so the step to zero is never missed.
				sleep();
				listener(math.ceil(remaining()));
			};
			sleep();
			return () => {
				if (timer !== undefined) task.cancel(timer);
				timer = undefined;
			};
		},
	};
}

/** The whole seconds until a server time. It wakes once a second, and only while it is watched and above zero. */
export function secondsUntil(deadline: Watchable<number | undefined>): Watchable<number | undefined> {
	return follow(deadline, countdownTo);
}
