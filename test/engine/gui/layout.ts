import { notModelled } from "../core/fail";
import type { Machine } from "../core/machine";
import type { Node } from "../core/node";
import type { Signal } from "../core/signal";
import { arrange, placeFreely } from "./arrange";
import { Box, boxOf, containerOf, nearestGui } from "./box";
import { deviceOf, insetArea } from "./device";
import type { Area } from "./geometry";

/** Where an object is on the screen, before any rotation. `scale` is that of all the UIScales down to its own. */
export interface Frame extends Area {
	readonly scale: number;
}

/** A listened-to property that layout decides, and the value that its listeners last heard of. */
interface Watch {
	readonly node: Node;
	readonly property: string;
	last: unknown;
}

const ORDER_PROPERTIES = new Set(["LayoutOrder", "Name", "Visible"]);
const LAYOUT_PROPERTIES = new Set([
	...ORDER_PROPERTIES,
	...["AnchorPoint", "AutomaticSize", "Position", "ScreenInsets", "Size", "SizeConstraint"],
	...["FontFace", "LineHeight", "PlaceholderText", "RichText", "Text"],
	...["TextScaled", "TextSize", "TextTruncate", "TextWrapped"],
	...["AutomaticCanvasSize", "CanvasSize", "HorizontalScrollBarInset", "VerticalScrollBarInset"],
	...["ScrollBarThickness", "ScrollingDirection", "ScrollingEnabled"],
]);

function knownBox(node: Node | undefined): Box | undefined {
	return node?.state as Box | undefined;
}

/** Keeps a machine's boxes true. A read lays out what changed; listeners hear of it on the next frame. */
export class Layout {
	/** Rises whenever something may look different. */
	public revision = 0;
	private watches: readonly Watch[] = [];
	private isScheduled = false;

	public constructor(private readonly machine: Machine) {}

	public propertyChanged(node: Node, property: string): void {
		if (node.isA("GuiBase") || node.isA("UIBase")) this.revision += 1;
		if (node.isA("UIComponent")) {
			if (property === "AbsoluteContentSize" || node.isA("UIStroke") || node.isA("UICorner")) return;
			this.contentsChanged(nearestGui(node.parent));
		} else if (property === "CanvasPosition") {
			const watch = this.watches.find((other) => other.node === node && other.property === property);
			if (watch) watch.last = node.stored(property);
			this.schedule();
		} else if (LAYOUT_PROPERTIES.has(property) && node.isA("GuiBase2d")) {
			const box = knownBox(node);
			const container = knownBox(containerOf(node));
			if (box) box.knownStyle = undefined;
			if (container && ORDER_PROPERTIES.has(property)) container.knownChildren = undefined;
			this.invalidate(node);
		}
	}

	public moved(node: Node, previous: Node | undefined): void {
		this.contentsChanged(nearestGui(previous));
		this.contentsChanged(nearestGui(node.parent));
		if (node.isA("GuiBase2d")) this.invalidate(node);
		else if (node.isA("Folder")) this.revision += 1;
	}

	/** Fires a property's signal when layout changes its value, for as long as the signal has listeners. */
	public watch(node: Node, property: string, signal: Signal): void {
		signal.onListenersChanged = () => {
			const others = this.watches.filter((other) => other.node !== node || other.property !== property);
			if (!signal.hasListeners()) this.watches = others;
			else if (others.size() === this.watches.size()) {
				this.watches = [...others, { node, property, last: node.get(property) }];
			}
		};
	}

	/** Has the listened-to properties checked on the next frame. */
	public schedule(): void {
		if (this.isScheduled || this.watches.isEmpty()) return;
		this.isScheduled = true;
		this.machine.world.clock.after(0, () => {
			this.isScheduled = false;
			for (const watch of this.watches) {
				const value = watch.node.get(watch.property);
				if (value === watch.last) continue;
				watch.last = value;
				watch.node.announce(watch.property);
			}
		});
	}

	private contentsChanged(node: Node | undefined): void {
		if (!node) return;
		const box = knownBox(node);
		if (box) [box.knownStyle, box.knownComponents, box.knownChildren] = [undefined, undefined, undefined];
		this.invalidate(node);
	}

	private invalidate(changed: Node): void {
		this.revision += 1;
		for (let node: Node | undefined = changed; node; node = containerOf(node)) {
			const box = knownBox(node);
			if (!box) continue;
			box.isArranged = false;
			box.measured.clear();
		}
		this.schedule();
	}
}

/** A machine's layout, which starts on first use. */
export function layoutOf(machine: Machine): Layout {
	return (machine.layout ??= new Layout(machine));
}

function areaOfLayer(layer: Node): Area {
	if (!layer.isA("ScreenGui")) notModelled(`Layout in a ${layer.info.name}`);
	const insets = layer.get<Enum.ScreenInsets>("ScreenInsets").Name;
	return insets === "TopbarSafeInsets" ? notModelled(insets) : insetArea(deviceOf(layer.machine), insets);
}

/** The box of a ScreenGui or a GuiObject, laid out. An object outside any ScreenGui has a parent of no size. */
export function laidOut(node: Node): Box {
	layoutOf(node.machine);
	let top = node;
	for (let above = containerOf(top); above; above = containerOf(top)) top = above;
	const root = boxOf(top);
	if (!root.isArranged && top.isA("GuiObject")) {
		placeFreely(root, { size: [0, 0], limit: [math.huge, math.huge] }, [0, 0]);
	} else if (!root.isArranged) {
		const { width, height } = areaOfLayer(top);
		arrange(root, [width, height], [width, height]);
	}
	return boxOf(node);
}

/** The frame of a laid-out object inside its container's. */
export function frameWithin(box: Box, outer: Frame, container?: Node): Frame {
	const scrolled = container?.isA("ScrollingFrame") ? container.stored<Vector2>("CanvasPosition") : undefined;
	const scale = outer.scale * box.components().scale;
	return {
		x: outer.x + (box.offset[0] - (scrolled?.X ?? 0)) * outer.scale,
		y: outer.y + (box.offset[1] - (scrolled?.Y ?? 0)) * outer.scale,
		width: box.size[0] * scale,
		height: box.size[1] * scale,
		scale,
	};
}

/** Where a ScreenGui or a GuiObject is on the screen. */
export function frameOf(node: Node): Frame {
	const box = laidOut(node);
	if (node.isA("LayerCollector")) return { ...areaOfLayer(node), scale: box.components().scale };
	const container = containerOf(node);
	const outer = container ? frameOf(container) : { ...insetArea(box.device, "CoreUISafeInsets"), scale: 1 };
	return frameWithin(box, outer, container);
}
