import type { Roster } from "./roster";
import type { Session } from "./session";

/**
 * Yields until the parties that a command is about have loaded, for ten seconds from their players' arrival at most.
 * Says whether the acting player is still here. Every command but leaving and declining begins with this.
 */
export function waitForParties(roster: Roster, actor: Session, target?: number): boolean {
	actor.loading?.wait(math.huge);
	if (target !== undefined) roster.byUserId.get(target)?.loading?.wait(math.huge);
	return actor.isHere;
}

/** Yields until those of the player's mates who have just come to this server have their seats. Bounded as above. */
export function waitForMates(roster: Roster, { party }: Session): void {
	for (const { userId } of party.record.seats) {
		const mate = roster.byUserId.get(userId);
		if (mate?.party !== party) mate?.loading?.wait(math.huge);
	}
}
