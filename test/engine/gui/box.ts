import { notModelled } from "../core/fail";
import type { Node } from "../core/node";
import { Device, deviceOf } from "./device";
import type { Pair } from "./geometry";
import { Components, readComponents, readStyle, Style } from "./style";
import type { TextBlock } from "./text";

/** The objects directly inside another. */
export interface Children {
	/** All of them, in the order they were added. */
	readonly all: readonly Box[];
	/** Those that a UIListLayout places, in its order. */
	readonly listed: readonly Box[];
	/** Those that their own Position places. */
	readonly free: readonly Box[];
}

/** What is known of the layout of one ScreenGui or GuiObject. Lengths are in pixels, before any UIScale above it. */
export class Box {
	/** The top left corner, from that of the parent or of the parent's canvas. */
	public offset: Pair = [0, 0];
	/** The size before its own UIScale. */
	public size: Pair = [0, 0];
	/** The size of what its UIListLayout places. */
	public listSize: Pair = [0, 0];
	public text?: TextBlock;
	public scroller?: { readonly window: Pair; readonly canvas: Pair };
	public isArranged = false;
	/** The size of its content, by the space that it was offered. */
	public readonly measured = new Map<string, Pair>();
	public knownStyle?: Style;
	public knownComponents?: Components;
	public knownChildren?: Children;

	public constructor(
		public readonly node: Node,
		public readonly device: Device,
	) {}

	public style(): Style {
		return (this.knownStyle ??= readStyle(this.node, this.components()));
	}

	public components(): Components {
		return (this.knownComponents ??= readComponents(this.node));
	}

	public children(): Children {
		return (this.knownChildren ??= this.readChildren());
	}

	private readChildren(): Children {
		const all = objectsIn(this.node, []).map(boxOf);
		const { list } = this.components();
		const isListed = (box: Box): boolean =>
			list !== undefined && box.node.parent === this.node && box.style().isVisible;
		const ages = new Map(all.map((box, index) => [box, index]));
		const listed = all.filter(isListed).sort((a, b) => {
			if (list!.sortsByName && a.node.name !== b.node.name) return a.node.name < b.node.name;
			if (!list!.sortsByName && a.style().order !== b.style().order) return a.style().order < b.style().order;
			return ages.get(a)! < ages.get(b)!;
		});
		return { all, listed, free: all.filter((box) => !isListed(box)) };
	}
}

/** A Folder is drawn through, and keeps what it holds out of its parent's list. */
function objectsIn(node: Node, found: Node[]): Node[] {
	for (const child of node.children) {
		if (child.isA("GuiObject")) found.push(child);
		else if (child.isA("Folder")) objectsIn(child, found);
		else if (child.isA("UIComponent") && node.isA("Folder")) notModelled(`${child.info.name} in a Folder`);
	}
	return found;
}

/** The box of a ScreenGui or a GuiObject. A change of device starts every box afresh. */
export function boxOf(node: Node): Box {
	const device = deviceOf(node.machine);
	if ((node.state as Box | undefined)?.device !== device) node.state = new Box(node, device);
	return node.state as Box;
}

/** An instance if it is a GUI, or else the GUI that holds it through Folders alone. */
export function nearestGui(node: Node | undefined): Node | undefined {
	if (node?.isA("Folder")) return nearestGui(node.parent);
	return node?.isA("GuiBase2d") ? node : undefined;
}

/** The object or the layer that a GuiObject is laid out in. */
export function containerOf(node: Node): Node | undefined {
	return node.isA("LayerCollector") ? undefined : nearestGui(node.parent);
}
