import { host } from "../../host";
import { CELL_SIZE, Contender, INK, Item, PAPER, renderedView, ROW_SIZE, RowProps } from "../workload";

interface RowComponent {
	readonly props: RowProps;
	readonly state: { readonly text: string };
	setState(state: { readonly text: string }): void;
}

interface RowClass {
	init: (row: RowComponent) => void;
	render: (row: RowComponent) => object;
}

interface Roact {
	readonly Event: { readonly Activated: symbol };
	readonly PureComponent: { extend(name: string): RowClass };
	readonly createElement: (component: string | RowClass, props: object, children?: object) => object;
	readonly mount: (element: object, parent: Instance, name: string) => object;
	readonly update: (tree: object, element: object) => void;
	readonly unmount: (tree: object) => void;
}

const { Event, PureComponent, createElement, mount, unmount, update } = host.import<Roact>("roact");

const Row = PureComponent.extend("Row");

Row.init = (row) => {
	row.setState({ text: row.props.item.text });
	row.props.setters.set(row.props.item.id, (text) => row.setState({ text }));
};

Row.render = ({ props: { item, order, onClick }, state }) =>
	createElement(
		"Frame",
		{ LayoutOrder: order, Size: ROW_SIZE, BackgroundColor3: PAPER },
		{
			Label: createElement("TextLabel", { Text: state.text, Size: CELL_SIZE, TextColor3: INK }),
			Button: createElement("TextButton", {
				Text: "Invite",
				Size: CELL_SIZE,
				TextColor3: INK,
				[Event.Activated]: () => onClick(item.id),
			}),
		},
	);

/** Roact, with a keyed PureComponent for each row. */
export const roact: Contender = {
	needsFrames: false,
	mount: (screen, initial, onClick) => {
		const setters: RowProps["setters"] = new Map();
		const list = (items: ReadonlyArray<Item>): object => {
			const rows = new Map<string, object>();
			for (const [order, item] of ipairs(items)) {
				rows.set(item.name, createElement(Row, { item, order, onClick, setters }));
			}
			return createElement("Frame", {}, rows);
		};
		const tree = mount(list(initial), screen, "List");
		return renderedView(initial, (items) => update(tree, list(items)), {
			setText: (id, text) => setters.get(id)!(text),
			destroy: () => unmount(tree),
		});
	},
};
