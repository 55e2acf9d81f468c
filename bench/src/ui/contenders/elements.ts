import type { Elements } from "@rbxts/muster";

import { importMuster } from "../../host";
import { CELL_SIZE, Contender, INK, Item, PAPER, renderedView, ROW_SIZE, RowProps } from "../workload";

const { create, memo, mount, unmount, update, useState } = importMuster().Elements;

const Row = memo(({ item, order, onClick, setters }: RowProps) => {
	const [text, setText] = useState(item.text);
	setters.set(item.id, setText);
	return create(
		"Frame",
		{ LayoutOrder: order, Size: ROW_SIZE, BackgroundColor3: PAPER },
		{
			Label: create("TextLabel", { Text: text, Size: CELL_SIZE, TextColor3: INK }),
			Button: create("TextButton", {
				Text: "Invite",
				Size: CELL_SIZE,
				TextColor3: INK,
				Activated: () => onClick(item.id),
			}),
		},
	);
});

/** Elements, with a keyed, memoised function component for each row. */
export const elements: Contender = {
	needsFrames: true,
	mount: (screen, initial, onClick) => {
		const setters: RowProps["setters"] = new Map();
		const list = (items: ReadonlyArray<Item>): Elements.Element => {
			const rows = new Map<string, Elements.Element>();
			for (const [order, item] of ipairs(items)) {
				rows.set(item.name, create(Row, { item, order, onClick, setters }));
			}
			return create("Frame", {}, rows);
		};
		const tree = mount(list(initial), screen, "List");
		return renderedView(initial, (items) => update(tree, list(items)), {
			setText: (id, text) => setters.get(id)!(text),
			destroy: () => unmount(tree),
		});
	},
};
