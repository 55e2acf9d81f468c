import { notModelled } from "../core/fail";
import type { Node } from "../core/node";
import { Axis, orient, Pair } from "./geometry";
import { readTextStyle, TextStyle } from "./text";

/** A UDim. Lune's own is slow to read. */
export type Length = readonly [scale: number, offset: number];

/** How an item of a list takes spare space, and gives up space that is lacking. */
export type Flex = readonly [grow: number, shrink: number];

/** A UIListLayout. Alignments run from 0 (the start) to 1 (the end). */
export interface ListStyle {
	readonly axis: Axis;
	readonly gap: Length;
	readonly alignment: Pair;
	readonly flex: Pair<Enum.UIFlexAlignment["Name"]>;
	readonly lineAlignment: Enum.ItemLineAlignment["Name"];
	readonly wraps: boolean;
	readonly sortsByName: boolean;
}

/** What an object's UI components say. */
export interface Components {
	readonly paddingBefore: Pair<Length>;
	readonly paddingAfter: Pair<Length>;
	readonly minSize: Pair;
	readonly maxSize: Pair;
	readonly aspectRatio?: number;
	readonly scale: number;
	readonly list?: ListStyle;
	readonly flex?: Flex;
	readonly lineAlignment?: Enum.ItemLineAlignment["Name"];
	readonly textConstraint?: Node;
}

/** What a GuiObject's own properties say. */
export interface Style {
	readonly size: Pair<Length>;
	/** The parent's axis that each axis of the size is a share of. */
	readonly sizeAxes: Pair<Axis>;
	readonly position: Pair<Length>;
	readonly anchor: Pair;
	readonly isAutomatic: Pair<boolean>;
	readonly isVisible: boolean;
	readonly order: number;
	readonly text?: TextStyle;
}

const ZERO: Length = [0, 0];
const ALIGNMENTS = { Left: 0, Top: 0, Center: 0.5, Right: 1, Bottom: 1 };
const SIZE_AXES: Record<Enum.SizeConstraint["Name"], Pair<Axis>> = {
	RelativeXY: [0, 1],
	RelativeXX: [0, 0],
	RelativeYY: [1, 1],
};
const FLEX_MODES: Partial<Record<Enum.UIFlexMode["Name"], Flex>> = { Grow: [1, 0], Shrink: [0, 1], Fill: [1, 1] };
const MODELLED_COMPONENTS = new Set([
	"UIAspectRatioConstraint",
	"UICorner",
	"UIFlexItem",
	"UIListLayout",
	"UIPadding",
	"UIScale",
	"UISizeConstraint",
	"UIStroke",
	"UITextSizeConstraint",
]);

/** A length in pixels. */
export function resolve([scale, offset]: Length, whole: number): number {
	return scale === 0 ? offset : scale * whole + offset;
}

/** A UDim2 as two lengths. */
export function lengthsOf({ X, Y }: UDim2): Pair<Length> {
	return [lengthOf(X), lengthOf(Y)];
}

/** The axes that an AutomaticSize names. */
export function automaticAxes({ Name }: Enum.AutomaticSize): Pair<boolean> {
	return [Name === "X" || Name === "XY", Name === "Y" || Name === "XY"];
}

/** Where an alignment property puts things: 0 at the start, 1 at the end. */
export function alignmentOf(node: Node, property: string): number {
	return ALIGNMENTS[node.get<EnumItem>(property).Name as keyof typeof ALIGNMENTS];
}

function lengthOf(udim: UDim): Length {
	return [udim.Scale, udim.Offset];
}

function pairOf({ X, Y }: Vector2): Pair {
	return [X, Y];
}

function readList(list: Node): ListStyle {
	const sortOrder = list.get<Enum.SortOrder>("SortOrder").Name;
	if (sortOrder !== "Name" && sortOrder !== "LayoutOrder") notModelled(`SortOrder.${sortOrder}`);
	const flexOf = (property: string): Enum.UIFlexAlignment["Name"] => list.get<Enum.UIFlexAlignment>(property).Name;
	return {
		axis: list.get("FillDirection") === Enum.FillDirection.Horizontal ? 0 : 1,
		gap: lengthOf(list.get("Padding")),
		alignment: [alignmentOf(list, "HorizontalAlignment"), alignmentOf(list, "VerticalAlignment")],
		flex: orient(0, flexOf("HorizontalFlex"), flexOf("VerticalFlex")),
		lineAlignment: list.get<Enum.ItemLineAlignment>("ItemLineAlignment").Name,
		wraps: list.get("Wraps"),
		sortsByName: sortOrder === "Name",
	};
}

function readFlex(item: Node): Flex | undefined {
	const mode = item.get<Enum.UIFlexMode>("FlexMode").Name;
	return mode === "Custom" ? [item.get("GrowRatio"), item.get("ShrinkRatio")] : FLEX_MODES[mode];
}

/** Reads the UI components among an object's children. Throws for those that are not modelled. */
export function readComponents(node: Node): Components {
	const found = new Map<string, Node>();
	for (const child of node.children) {
		if (!child.isA("UIComponent") && !child.isA("StyleLink")) continue;
		const className = child.info.name;
		if (!MODELLED_COMPONENTS.has(className)) notModelled(`${className} (in ${node.fullName()})`);
		if (found.has(className)) notModelled(`A second ${className} (in ${node.fullName()})`);
		found.set(className, child);
	}
	const padding = found.get("UIPadding");
	const side = (name: string): Length => (padding ? lengthOf(padding.get(`Padding${name}`)) : ZERO);
	const limits = found.get("UISizeConstraint");
	const aspect = found.get("UIAspectRatioConstraint");
	if (aspect?.get("AspectType") === Enum.AspectType.ScaleWithParentSize) notModelled("ScaleWithParentSize");
	const list = found.get("UIListLayout");
	const item = found.get("UIFlexItem");
	return {
		paddingBefore: [side("Left"), side("Top")],
		paddingAfter: [side("Right"), side("Bottom")],
		minSize: limits ? pairOf(limits.get("MinSize")) : [0, 0],
		maxSize: limits ? pairOf(limits.get("MaxSize")) : [math.huge, math.huge],
		aspectRatio: aspect?.get("AspectRatio"),
		scale: math.max(found.get("UIScale")?.get<number>("Scale") ?? 1, 1e-6),
		list: list && readList(list),
		flex: item && readFlex(item),
		lineAlignment: item?.get<Enum.ItemLineAlignment>("ItemLineAlignment").Name,
		textConstraint: found.get("UITextSizeConstraint"),
	};
}

/** Reads the properties of a GuiObject that decide its layout. */
export function readStyle(node: Node, components: Components): Style {
	if (node.isA("ViewportFrame") || node.isA("VideoFrame")) notModelled(node.info.name);
	return {
		size: lengthsOf(node.get("Size")),
		sizeAxes: SIZE_AXES[node.get<Enum.SizeConstraint>("SizeConstraint").Name],
		position: lengthsOf(node.get("Position")),
		anchor: pairOf(node.get("AnchorPoint")),
		isAutomatic: automaticAxes(node.get("AutomaticSize")),
		isVisible: node.get("Visible"),
		order: node.get("LayoutOrder"),
		text: node.info.members.has("TextBounds") ? readTextStyle(node, components.textConstraint) : undefined,
	};
}
