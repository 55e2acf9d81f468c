import type { Box } from "./box";
import type { Metrics } from "./metrics";

/** Where Roblox's own interface may be. It documents none of this, so these are generous estimates. */
export interface CoreUi {
	readonly chat: Box;
	/** Empty on a phone, where the list is a menu of its own. */
	readonly playerList: Box;
	/** The row of tools. */
	readonly hotbar: Box;
	/** What the thumbstick and the jump button each take of a bottom corner. Zero without touch. */
	readonly corner: { readonly width: number; readonly height: number };
}

const HOTBAR_HEIGHT = 72;
const PLAYER_LIST_WIDTH = 324;

/** Estimates Roblox's own interface on a screen. */
export function coreUiOf({ width, height, isSmall, isTouch }: Metrics): CoreUi {
	const chatHeight = isSmall ? math.min(height * 0.5, 220) + 4 : math.min(height * 0.25 + 60, 340);
	const listHeight = isSmall ? height * 0.5 + 4 : math.max(height * 0.5 + 4, 356);
	const listWidth = isSmall && isTouch ? 0 : PLAYER_LIST_WIDTH;
	const corner = isSmall ? { width: 104, height: 94 } : { width: 184, height: 210 };
	return {
		chat: { x: 0, y: 0, width: math.ceil(math.min(width * 0.4, 475)) + 8, height: math.ceil(chatHeight) },
		playerList: { x: width - listWidth, y: 0, width: listWidth, height: listWidth > 0 ? math.ceil(listHeight) : 0 },
		hotbar: { x: 0, y: height - HOTBAR_HEIGHT, width, height: HOTBAR_HEIGHT },
		corner: isTouch ? corner : { width: 0, height: 0 },
	};
}
