import type { Client } from "../client";
import { Node, nodeOf } from "../core/node";
import { containerOf } from "./box";
import { Area, centreOf, overlaps } from "./geometry";
import { isShown } from "./inspect";
import { frameOf } from "./layout";
import { reveal } from "./scrolling";
import { sortedBy, stackOf } from "./stack";

/** A way to push the stick or the D-pad. */
export type Direction = "Up" | "Down" | "Left" | "Right";

/** How much more a step sideways counts than a step ahead. */
const SIDEWAYS_COST = 3;

/** How far one area lies from another in a direction, or nothing if it does not lie that way. */
function distanceTo(from: Area, to: Area, direction: Direction): number | undefined {
	const isVertical = direction === "Up" || direction === "Down";
	const gapX = math.max(to.x - from.x - from.width, from.x - to.x - to.width);
	const gapY = math.max(to.y - from.y - from.height, from.y - to.y - to.height);
	const [ahead, sideways] = isVertical ? [gapY, gapX] : [gapX, gapY];
	const [a, b] = [centreOf(from), centreOf(to)];
	const [along, across] = isVertical ? [b[1] - a[1], b[0] - a[0]] : [b[0] - a[0], b[1] - a[1]];
	if (ahead < -1 || along * (direction === "Up" || direction === "Left" ? -1 : 1) <= 0) return undefined;
	return ahead + math.max(0, sideways) * SIDEWAYS_COST + math.abs(across) / 1000;
}

/** The object that a player's gamepad has selected. */
export class Selection {
	public constructor(private readonly client: Client) {}

	/** `GuiService.SelectedObject`. A selection ends when its object leaves the PlayerGui. */
	public selected(): Node | undefined {
		const object = this.client.service("GuiService").stored<Instance | undefined>("SelectedObject");
		return object?.IsDescendantOf(this.client.playerGui) ? nodeOf(object) : undefined;
	}

	/** The selected object, if the player can see it and so use it. */
	public current(): Node | undefined {
		const node = this.selected();
		return node && isShown(node.expose()) ? node : undefined;
	}

	public select(node: Node | undefined): void {
		if (node && !node.isDescendantOf(nodeOf(this.client.playerGui))) {
			this.client.log("warning", "Setting GuiService.SelectedObject to invalid GuiObject");
			return;
		}
		const previous = this.selected();
		this.client.service("GuiService").store("SelectedObject", node?.expose());
		if (previous === node) return;
		previous?.fire("SelectionLost");
		node?.fire("SelectionGained");
	}

	/** `GuiService:Select`: the lowest SelectionOrder, and of those the nearest to the top left. */
	public selectWithin(parent: Node): void {
		const inside = this.candidates().filter((node) => node.isDescendantOf(parent));
		const byPlace = sortedBy(inside, (node) => frameOf(node).x + frameOf(node).y);
		const first = sortedBy(byPlace, (node) => node.get("SelectionOrder"))[0];
		if (first) this.select(first);
	}

	/** Moves to the nearest object in a direction, looking inside each selection group before outside it. */
	public move(direction: Direction): void {
		const from = this.current();
		if (!from) return;
		const target = from.get<Instance | undefined>(`NextSelection${direction}`);
		const node = target && isShown(target) ? nodeOf(target) : this.nearest(from, direction);
		if (!node) return;
		this.select(node);
		reveal(node);
	}

	private nearest(from: Node, direction: Direction): Node | undefined {
		const start = frameOf(from);
		const distance = (node: Node): number => distanceTo(start, frameOf(node), direction) ?? math.huge;
		const ahead = sortedBy(this.candidates(from), distance).filter((node) => distance(node) < math.huge);
		for (let group = containerOf(from); group; group = containerOf(group)) {
			if (!group.get<boolean>("SelectionGroup")) continue;
			const inside = ahead.find((node) => node.isDescendantOf(group!));
			if (inside || group.get(`SelectionBehavior${direction}`) === Enum.SelectionBehavior.Stop) return inside;
		}
		return ahead[0];
	}

	/** What can be selected: what shows, and what is scrolled out of the frame that the selection is in. */
	private candidates(from?: Node): Node[] {
		const scroller = from?.expose().FindFirstAncestorOfClass("ScrollingFrame");
		return stackOf(this.client).mapFiltered(({ box: { node }, frame, clip }) => {
			if (!node.get<boolean>("Selectable") || !node.get<boolean>("Interactable")) return undefined;
			const isReachable = (clip && overlaps(clip, frame)) || scroller?.IsAncestorOf(node.expose());
			return isReachable ? node : undefined;
		});
	}
}
