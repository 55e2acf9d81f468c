import { TextChatService } from "@rbxts/services";
import type { CleanupTask } from "../../create/props";
import { findPartyChannel } from "../../party/client/party-channel";
import type { PartyClient } from "../../party/client/party-client";
import { derive } from "../../state/derive";
import { state } from "../../state/state";
import type { Watchable } from "../../state/watchable";

/** Whether the player has a party channel to write in, and what stops the watching. */
export function watchPartyChannel(client: PartyClient): LuaTuple<[Watchable<boolean>, CleanupTask]> {
	const changes = state(0);
	// Deferred, because what is being removed is still there when Roblox tells of it.
	const review = (): void => {
		task.defer(() => changes.set(changes.get() + 1));
	};
	const hasChannel = derive((use) => {
		use(changes);
		return findPartyChannel(use(client.party)?.id) !== undefined;
	});
	return $tuple(hasChannel, [
		TextChatService.DescendantAdded.Connect(review),
		TextChatService.DescendantRemoving.Connect(review),
	]);
}
