import type { UiSettings } from "../options";
import type { Box } from "./box";
import { coreUiOf } from "./core-ui";
import { GAP, lineOf, MARGIN, TARGET, type Metrics } from "./metrics";
import { wrappedHeight } from "./text-room";

/*
 * Where each part goes, as plain arithmetic on the size of the safe area. Nothing here waits for the engine to
 * measure anything.
 */

const LEAST_PROMPT_WIDTH = 210;
const LEAST_PANEL_WIDTH = 420;
/** The share of a docked prompt's width that its buttons take. */
const DOCKED_BUTTONS = 0.5;
/** The most of the screen's height that a long notice takes. */
const NOTICE_SHARE = 0.4;

/** Where the prompts and the notice go. */
export interface StackPlace {
	readonly x: number;
	readonly y: number;
	readonly width: number;
	/** Below the open panel, where a prompt has its buttons beside its text. */
	readonly isDocked: boolean;
	readonly cardHeight: number;
	/** How much taller the first card is, to hold a ready check's purpose. */
	readonly extraHeight: number;
	readonly noticeHeight: number;
	/** How many prompts are shown. */
	readonly cards: number;
	/** How many more are counted below them: none where the count has no room. */
	readonly counted: number;
}

/** What waits to be shown in the stack. */
export interface Waiting {
	readonly prompts: number;
	/** The first prompt's, if it has one. */
	readonly purpose?: string;
	readonly notice?: string;
}

function toPixels({ width, height }: Metrics, point: UDim2): Vector2 {
	const { X, Y } = point;
	return new Vector2(math.round(X.Scale * width + X.Offset), math.round(Y.Scale * height + Y.Offset));
}

/** The left edge that puts something as near the middle of the screen as its bounds allow. */
function centreWithin(metrics: Metrics, width: number, left: number, right: number): number {
	return math.max(left, math.min(math.floor((metrics.width - width) / 2), right - width));
}

function panelHeight(metrics: Metrics): number {
	return math.round(480 * metrics.scale);
}

/** Where a prompt's avatar and names start: below the line with its topic and countdown. */
export function senderTop(metrics: Metrics): number {
	return lineOf(metrics.small) + MARGIN;
}

/** How a prompt's width is shared out. Unless it is docked, its buttons are below its text. */
export function promptWidths(width: number, isDocked: boolean): { readonly text: number; readonly buttons: number } {
	const inner = width - 2 * MARGIN;
	const buttons = isDocked ? math.round(width * DOCKED_BUTTONS) : inner;
	return { text: isDocked ? inner - buttons - MARGIN : inner, buttons };
}

/** A purpose takes the place of the sender's two lines, and more if it is long. */
function extraFor(metrics: Metrics, { purpose }: Waiting, width: number, isDocked: boolean): number {
	return math.max(0, wrappedHeight(purpose, promptWidths(width, isDocked).text) - metrics.twoLines);
}

/** The notice has room for two lines, and more if it is long. */
function heightOfNotice(metrics: Metrics, { notice }: Waiting, width: number): number {
	const needed = math.min(wrappedHeight(notice, width - 2 * MARGIN), math.floor(metrics.height * NOTICE_SHARE));
	return math.max(2 * lineOf(metrics.small), needed) + 4;
}

/** The height of the count of prompts that wait. */
export function countHeight(metrics: Metrics): number {
	return lineOf(metrics.small) + 4;
}

/** How far down the stack whatever follows so many cards starts. */
export function belowCards({ cardHeight, extraHeight }: StackPlace, cards: number): number {
	return cards * (cardHeight + GAP) + (cards > 0 ? extraHeight : 0);
}

/** The room that the roster may fill. */
export function placeRoster(metrics: Metrics, { position }: UiSettings): Box {
	const { chat, playerList, corner } = coreUiOf(metrics);
	const width = metrics.isSmall ? 148 : math.round(196 * math.sqrt(metrics.scale));
	const isRight = position === "Right" || (position === "Auto" && playerList.width === 0);
	let x = isRight ? metrics.width - MARGIN - width : MARGIN;
	let y = (isRight ? playerList : chat).height + MARGIN;
	if (typeIs(position, "UDim2")) {
		const point = toPixels(metrics, position);
		x = math.max(0, math.min(point.X, metrics.width - width));
		y = math.max(0, math.min(point.Y, metrics.height - metrics.control));
	}
	return { x, y, width, height: metrics.height - math.max(corner.height + 2, MARGIN) - y };
}

/** The stack while the panel is closed: at the top, between chat and whatever is on the right. */
export function placeStack(metrics: Metrics, settings: UiSettings, waiting: Waiting): StackPlace {
	const { chat, playerList, hotbar, corner } = coreUiOf(metrics);
	const roster = placeRoster(metrics, settings);
	const isRosterBeside = roster.y < chat.height && roster.x > metrics.width / 2;
	let left = chat.width + GAP;
	let right = math.min(playerList.x, isRosterBeside ? roster.x : math.huge) - GAP;
	let y = MARGIN;
	if (right - left < LEAST_PROMPT_WIDTH) {
		// No room between them, so it goes below them, and beside the roster.
		const isRosterRight = roster.x > metrics.width / 2;
		left = isRosterRight ? MARGIN : roster.x + roster.width + GAP;
		right = isRosterRight ? roster.x - GAP : metrics.width - MARGIN;
		y += math.max(chat.height, playerList.height);
	}

	const width = math.min(math.round(320 * metrics.scale), right - left);
	let x = centreWithin(metrics, width, left, right);
	if (settings.promptPosition !== undefined) {
		const point = toPixels(metrics, settings.promptPosition);
		x = math.max(0, math.min(point.X - math.floor(width / 2), metrics.width - width));
		y = math.max(0, point.Y);
	}

	const cardHeight = senderTop(metrics) + metrics.twoLines + MARGIN / 2 + metrics.control + MARGIN;
	const extraHeight = extraFor(metrics, waiting, width, false);
	const noticeHeight = heightOfNotice(metrics, waiting, width);
	const hasNotice = waiting.notice !== undefined;
	const top = y + extraHeight;
	const isOverCorner = x < corner.width || x + width > metrics.width - corner.width;
	const bottom = isOverCorner ? math.min(hotbar.y, metrics.height - corner.height) : hotbar.y;
	const room = bottom - top - (hasNotice ? GAP + noticeHeight : 0);
	const fitting = math.floor((room + GAP) / (cardHeight + GAP));
	// Where even one prompt and the notice do not fit, the prompt waits for the notice to go.
	const isCrowded = hasNotice && top + cardHeight + GAP + noticeHeight > metrics.height;
	const cards = math.min(math.max(fitting, isCrowded ? 0 : 1), settings.maxPrompts, waiting.prompts);
	const canCount = !hasNotice && top + cards * (cardHeight + GAP) + countHeight(metrics) <= metrics.height;
	return {
		x,
		y,
		width,
		isDocked: false,
		cardHeight,
		extraHeight,
		noticeHeight,
		cards,
		counted: canCount ? waiting.prompts - cards : 0,
	};
}

/** The room for the open panel and the stack below it: between chat and the player list if it fits there. */
export function placeWindow(metrics: Metrics): Box {
	const { chat, playerList, hotbar, corner } = coreUiOf(metrics);
	let [left, right] = [corner.width + MARGIN, metrics.width - corner.width - MARGIN];
	let bottom = metrics.isSmall ? metrics.height - MARGIN : hotbar.y;
	const [besideChat, besideList] = [chat.width + GAP, math.min(right, playerList.x - GAP)];
	if (besideList - besideChat >= LEAST_PANEL_WIDTH * metrics.scale) {
		[left, right] = [besideChat, besideList];
	} else if (right - left < LEAST_PANEL_WIDTH) {
		// Too narrow to go between the touch controls, so it goes above them.
		[left, right] = [MARGIN, metrics.width - MARGIN];
		bottom = math.min(bottom, metrics.height - corner.height - MARGIN);
	}
	const width = math.min(math.round(520 * metrics.scale), right - left);
	const y = math.max(MARGIN, math.floor((bottom - panelHeight(metrics)) * 0.35));
	return { x: centreWithin(metrics, width, left, right), y, width, height: bottom - y };
}

/** Shares the window between the panel and the stack. The panel gives up what the stack would lack. */
export function placePanel(metrics: Metrics, waiting: Waiting): { readonly panel: Box; readonly stack: StackPlace } {
	const { x, y, width, height: room } = placeWindow(metrics);
	const cardHeight = senderTop(metrics) + metrics.twoLines + MARGIN;
	const extraHeight = extraFor(metrics, waiting, width, true);
	const noticeHeight = heightOfNotice(metrics, waiting, width);
	const hasNotice = waiting.notice !== undefined;
	const noticeRoom = hasNotice ? noticeHeight + GAP : 0;
	// The panel keeps its tabs, its search box and one row. If need be, the prompt waits for the notice to go.
	const leastHeight = 3 * MARGIN + 2 * metrics.control + GAP + TARGET;
	const isCrowded = hasNotice && room - noticeRoom - cardHeight - extraHeight - GAP < leastHeight;
	const cards = isCrowded ? 0 : math.min(waiting.prompts, 1);
	const stackHeight = cards * (cardHeight + extraHeight + GAP) + noticeRoom;
	const height = math.min(panelHeight(metrics), room - stackHeight);
	return {
		panel: { x, y, width, height },
		stack: {
			x,
			y: y + height + GAP,
			width,
			isDocked: true,
			cardHeight,
			extraHeight,
			noticeHeight,
			cards,
			counted: 0,
		},
	};
}

/** How the roster's rows share its room: as tall as is comfortable, then tighter, then fewer. */
export function fitRoster(metrics: Metrics, room: Box, members: number): { rowHeight: number; rows: number } {
	const space = room.height - metrics.control - GAP;
	const least = lineOf(metrics.small) + 9;
	const most = metrics.isSmall ? least + 9 : 2 * lineOf(metrics.small) + MARGIN;
	const rowHeight = math.clamp(math.floor(space / math.max(members, 1)), least, most);
	if (members * rowHeight <= space) return { rowHeight, rows: members };
	return { rowHeight, rows: math.max(0, math.floor((space - lineOf(metrics.small)) / rowHeight)) };
}
