import { Workspace } from "@rbxts/services";
import type { Watchable } from "../../state/watchable";
import { follow } from "./combine";

function countdownTo(deadline: number): Watchable<number> {
	const remaining = (): number => math.max(0, deadline - Workspace.GetServerTimeNow());
	return {
		get(): number {
			return math.ceil(remaining());
		},
		subscribe(listener: (seconds: number) => void): () => void {
			let timer: thread | undefined;
			let isStopped = false;
			const sleep = (): void => {
				const left = remaining();
				if (isStopped || left === 0) return;
				timer = task.delay(left - (math.ceil(left) - 1), () => {
					// The listener may unsubscribe, and a running thread cannot be cancelled.
					timer = undefined;
					listener(math.ceil(remaining()));
					sleep();
				});
			};
			sleep();
			return () => {
				isStopped = true;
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
