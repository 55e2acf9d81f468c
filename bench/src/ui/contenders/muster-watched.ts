import type { State } from "@rbxts/muster";

import { importMuster } from "../../host";
import { CELL_SIZE, Contender, INK, Item, PAPER, ROW_SIZE, withFirst, withSwap } from "../workload";

const { Children, Create, each, state } = importMuster();

/** Create, with `each` over the items and a state for each text. */
export const musterWatched: Contender = {
	needsFrames: false,
	mount: (screen, initial, onClick) => {
		const items = state<ReadonlyArray<Item>>(initial);
		const texts = new Map<number, State<string>>();
		const rows = each(
			items,
			(item) => item.id,
			(watchedItem, order) => {
				const item = watchedItem.get();
				const text = state(item.text);
				texts.set(item.id, text);
				return Create("Frame", {
					Name: item.name,
					LayoutOrder: order,
					Size: ROW_SIZE,
					BackgroundColor3: PAPER,
					[Children]: [
						Create("TextLabel", { Name: "Label", Text: text, Size: CELL_SIZE, TextColor3: INK }),
						Create("TextButton", {
							Name: "Button",
							Text: "Invite",
							Size: CELL_SIZE,
							TextColor3: INK,
							Activated: () => onClick(item.id),
						}),
					],
				});
			},
		);
		const list = Create("Frame", { Name: "List", [Children]: rows, Parent: screen });

		return {
			setText: (id, text) => texts.get(id)!.set(text),
			insertFirst: (item) => items.set(withFirst(items.get(), item)),
			swap: (a, b) => items.set(withSwap(items.get(), a, b)),
			destroy: () => list.Destroy(),
		};
	},
};
