import type { Client } from "../client";
import { insetArea, TOP_BAR_HEIGHT } from "./device";
import type { Area } from "./geometry";

/** A part of Roblox's own interface. */
export type CoreUiPart = "topBar" | "chat" | "playerList" | "thumbstick" | "jumpButton";

/** Roblox shrinks its touch controls on a screen whose shorter side is at most this. */
const SMALL_SCREEN = 500;

/**
 * Where Roblox's own interface is, less what scripts have turned off. These are estimates: Roblox documents none of them. Chat is open, and
 * the player list has one column of stats and eight rows. A small screen and a console open the list as a menu instead.
 */
export function coreUiAreas({ device, hiddenCoreGui }: Client): ReadonlyMap<CoreUiPart, Area> {
	const { x, y, width, height } = insetArea(device, "CoreUISafeInsets");
	const isSmall = math.min(device.width, device.height) <= SMALL_SCREEN;
	const areas = new Map<CoreUiPart, Area>();
	areas.set("topBar", { x, y: y - TOP_BAR_HEIGHT, width, height: TOP_BAR_HEIGHT });
	if (device.input !== "gamepad") {
		const chatHeight = isSmall ? height * 0.5 : math.min(height * 0.25 + 50, 275);
		areas.set("chat", { x: x + 8, y: y + 4, width: math.min(width * 0.4, 475), height: chatHeight });
		if (!isSmall) areas.set("playerList", { x: x + width - 244, y: y + 4, width: 240, height: 350 });
	}
	if (device.input === "touch") {
		const size = isSmall ? 70 : 120;
		const top = y + height - (isSmall ? 90 : 210);
		areas.set("thumbstick", { x: x + (isSmall ? 25 : 60), y: top, width: size, height: size });
		areas.set("jumpButton", { x: x + width - (isSmall ? 95 : 170), y: top, width: size, height: size });
	}
	if (hiddenCoreGui.has("Chat")) areas.delete("chat");
	if (hiddenCoreGui.has("PlayerList")) areas.delete("playerList");
	return areas;
}
