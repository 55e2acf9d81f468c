import type { RefusalReason } from "../rules/types";
import { attempt } from "../../scheduling/latch";

/** Asks one of the game's vetoes, if it has set it. Only a true answer, in time, lets the action through. */
export function askVeto<Subject>(
	name: string,
	veto: ((player: Player, subject: Subject) => boolean) | undefined,
	player: Player,
	subject: Subject,
): RefusalReason | undefined {
	if (veto === undefined) return undefined;
	const answer = attempt(() => veto(player, subject));
	if (!answer.ok) warn(`Muster: ${name} failed, which counts as a veto: ${answer.problem}`);
	return answer.ok && answer.value ? undefined : "Vetoed";
}

/** The first of the users who is the player's friend on Roblox. Yields. */
export function findFriend(player: Player, userIds: ReadonlyArray<number>): number | "NotFriend" | "Unavailable" {
	const answer = attempt(() => userIds.find((userId) => player.IsFriendsWithAsync(userId as unknown as User)));
	return answer.ok ? (answer.value ?? "NotFriend") : "Unavailable";
}
