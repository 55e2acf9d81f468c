import { Players, TextChatService } from "@rbxts/services";
import { PARTY_ATTRIBUTE } from "../protocol/wire";

function isReadBy(channel: TextChannel, userId: number): boolean {
	return channel.GetChildren().some((source) => source.IsA("TextSource") && source.UserId === userId);
}

/** The party's channel, if it has one that the local player is in. */
export function findPartyChannel(partyId: string | undefined): TextChannel | undefined {
	if (partyId === undefined) return undefined;
	return TextChatService.GetChildren().find(
		(child): child is TextChannel =>
			child.IsA("TextChannel") &&
			child.GetAttribute(PARTY_ATTRIBUTE) === partyId &&
			isReadBy(child, Players.LocalPlayer.UserId),
	);
}
