import { attempt } from "../../../scheduling/attempt";
import type { Scheduler } from "../../../scheduling/scheduler";

/** The first of the users who is the player's friend on Roblox. Yields. */
export function findFriend(
	scheduler: Scheduler,
	player: Player,
	userIds: ReadonlyArray<number>,
): number | "NotFriend" | "Unavailable" {
	const answer = attempt(scheduler, () =>
		userIds.find((userId) => player.IsFriendsWithAsync(userId as unknown as User)),
	);
	return answer.ok ? (answer.value ?? "NotFriend") : "Unavailable";
}
