import { Players } from "@rbxts/services";
import type { PartyClient } from "../../party/client/party-client";
import type { PartyPrompt } from "../../party/protocol/messages";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import { oneLine } from "../layout/text-room";

/** Something that waits for the player's answer. A ready check comes from the leader. */
export interface Prompt extends PartyPrompt {
	readonly kind: "Invite" | "Request" | "ReadyCheck";
	/** What the game's ready check is for. */
	readonly purpose?: string;
}

/** Every prompt, oldest first so that a new one moves no other, after a ready check that has no answer yet. */
export function watchPrompts(client: PartyClient): Watchable<ReadonlyArray<Prompt>> {
	return derive((use) => {
		const prompts: Array<Prompt> = [
			...use(client.invitations).map((invite): Prompt => ({ ...invite, kind: "Invite" })),
			...use(client.joinRequests).map((request): Prompt => ({ ...request, kind: "Request" })),
		];
		prompts.sort((a, b) => (a.sentAt === b.sentAt ? a.userId < b.userId : a.sentAt < b.sentAt));

		const party = use(client.party);
		const check = party?.readyCheck;
		const me = Players.LocalPlayer.UserId;
		if (party !== undefined && check !== undefined && !check.ready.includes(me) && !check.notReady.includes(me)) {
			const leader = party.roster.find(({ userId }) => userId === party.leader)!;
			prompts.unshift({
				...leader,
				kind: "ReadyCheck",
				sentAt: check.startedAt,
				expiresAt: check.endsAt,
				purpose: oneLine(check.purpose),
			});
		}
		return prompts;
	});
}
