import { Players } from "@rbxts/services";
import type { RefusedAction } from "../party/protocol/messages";
import type { Ui } from "./context";
import { oneLine } from "./layout/text-room";
import { fill, type PartyUiStrings } from "./strings";

const TELEPORT_RESULTS: { readonly [Result in Enum.TeleportResult["Name"]]?: keyof PartyUiStrings } = {
	GameFull: "teleportFull",
	GameEnded: "teleportEnded",
	GameNotFound: "teleportNotFound",
	Unauthorized: "teleportUnauthorized",
	Flooded: "teleportFlooded",
};

function nameOf({ client, strings }: Ui, userId: number | undefined): string {
	if (userId === undefined) return strings.unknownPlayer;
	const known = [...(client.party.get()?.roster ?? []), ...client.friendsElsewhere.get()];
	return (
		Players.GetPlayerByUserId(userId)?.DisplayName ??
		known.find((player) => player.userId === userId)?.displayName ??
		strings.unknownPlayer
	);
}

/** The string that says more than the reason's own sentence, if there is one. */
function closerKey({ action, reason, teleportResult }: RefusedAction): keyof PartyUiStrings | undefined {
	if (teleportResult !== undefined) return TELEPORT_RESULTS[teleportResult.Name];
	return reason === "Unavailable" && action === "ChatCommand" ? "noPartyChat" : undefined;
}

/** What to tell the player of a refusal. The game's own words come first, as they may be in another language. */
export function refusalText(ui: Ui, refused: RefusedAction): string {
	const { reason, target } = refused;
	const message = oneLine(refused.message);
	if (reason === "Vetoed" && message !== undefined) return message;
	const key = closerKey(refused);
	const template = (key && ui.replaced.strings?.[key]) ?? ui.replaced.refusals?.[reason] ?? (key && ui.strings[key]);
	if (template === undefined && message !== undefined) return message;
	return fill(template ?? ui.refusals[reason], { name: nameOf(ui, target) });
}
