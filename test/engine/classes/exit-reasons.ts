import { ENUMS } from "../core/enums";
import type { Node } from "../core/node";
import { createValue } from "../core/userdata";

/** Why a player left. A scenario gives the name, because Lune's `Enum` is too old to have the item. */
export type ExitReason = Enum.PlayerExitReason["Name"];

function itemOf(name: ExitReason, value: number): EnumItem {
	const [isKnown, item] = pcall(() => ENUMS.PlayerExitReason[name]);
	return isKnown ? item : createValue("EnumItem", { Name: name, Value: value });
}

const ITEMS: Record<ExitReason, EnumItem> = {
	Unknown: itemOf("Unknown", 0),
	PlatformKick: itemOf("PlatformKick", 1),
	CreatorKick: itemOf("CreatorKick", 2),
};

const reasons = new WeakMap<Node, ExitReason>();

/** Says why a player is about to be removed. */
export function setExitReason(player: Node, reason: ExitReason): void {
	reasons.set(player, reason);
}

/** What `PlayerRemoving` passes for a player. A client is never told more than Unknown. */
export function exitReasonOf(player: Node): EnumItem {
	return ITEMS[reasons.get(player) ?? "Unknown"];
}
