import { host } from "../../host";
import { CELL_SIZE, Contender, INK, Item, PAPER, ROW_SIZE, withFirst, withSwap } from "../workload";

interface Value<T> {
	get(): T;
	set(value: T): void;
}

interface Fusion {
	readonly Children: symbol;
	readonly ForValues: <T>(list: Value<ReadonlyArray<T>>, render: (item: T) => Instance, destroy: Callback) => object;
	readonly New: (className: string) => (props: object) => Instance;
	readonly OnEvent: (name: string) => symbol;
	readonly Value: <T>(initial: T) => Value<T>;
	readonly cleanup: Callback;
}

/** ForValues gives a row no index, so the order is a Value of the row's own. */
interface Row {
	readonly item: Item;
	readonly order: Value<number>;
}

const { Children, ForValues, New, OnEvent, Value, cleanup } = host.import<Fusion>("fusion");

/** Fusion, with `ForValues` over the items and a Value for each text. */
export const fusion: Contender = {
	needsFrames: true,
	mount: (screen, initial, onClick) => {
		const rows = Value<ReadonlyArray<Row>>(initial.map((item, index) => ({ item, order: Value(index + 1) })));
		const texts = new Map<number, Value<string>>();
		const renderRow = ({ item, order }: Row): Instance => {
			const text = Value(item.text);
			texts.set(item.id, text);
			return New("Frame")({
				Name: item.name,
				LayoutOrder: order,
				Size: ROW_SIZE,
				BackgroundColor3: PAPER,
				[Children]: [
					New("TextLabel")({ Name: "Label", Text: text, Size: CELL_SIZE, TextColor3: INK }),
					New("TextButton")({
						Name: "Button",
						Text: "Invite",
						Size: CELL_SIZE,
						TextColor3: INK,
						[OnEvent("Activated")]: () => onClick(item.id),
					}),
				],
			});
		};
		const list = New("Frame")({ Name: "List", [Children]: ForValues(rows, renderRow, cleanup), Parent: screen });

		return {
			setText: (id, text) => texts.get(id)!.set(text),
			insertFirst: (item) => {
				rows.set(withFirst(rows.get(), { item, order: Value(1) }));
				for (const [order, row] of ipairs(rows.get())) row.order.set(order);
			},
			swap: (a, b) => {
				rows.set(withSwap(rows.get(), a, b));
				rows.get()[a].order.set(a + 1);
				rows.get()[b].order.set(b + 1);
			},
			destroy: () => {
				// Destroying the list alone would only unparent its children.
				for (const instance of list.GetDescendants()) instance.Destroy();
				list.Destroy();
			},
		};
	},
};
