import { countHandlers, fire } from "../stand-in/signal";
import { CELL_SIZE, INK, Item, PAPER, ROW_SIZE } from "./workload";

/** What the screen should show, kept apart from every contender. */
export interface Expected {
	items: ReadonlyArray<Item>;
	readonly texts: Map<number, string>;
	/** The ids that the buttons' handlers reported. */
	readonly clicks: Array<number>;
}

function expectChildren(parent: Instance, count: number): Map<string, Instance> {
	const children = parent.GetChildren();
	if (children.size() !== count) error(`${parent.Name} has ${children.size()} children, not ${count}`, 0);
	return new Map(children.map((child) => [child.Name, child]));
}

function expectChild(children: ReadonlyMap<string, Instance>, name: string, props: object): Instance {
	const child = children.get(name) ?? error(`${name} is missing`, 0);
	for (const [key, value] of props as Map<keyof Instance, unknown>) {
		if (child[key] !== value) error(`${name}.${key} is ${child[key]}, not ${value}`, 0);
	}
	return child;
}

/** Throws unless the screen holds just the workload's tree, and each button calls its own row's handler once. */
export function checkTree(screen: Instance, { items, texts, clicks }: Expected): void {
	const list = expectChild(expectChildren(screen, 1), "List", { ClassName: "Frame" });
	const rows = expectChildren(list, items.size());
	for (const [order, { id, name, text }] of ipairs(items)) {
		const frame = { ClassName: "Frame", LayoutOrder: order, Size: ROW_SIZE, BackgroundColor3: PAPER };
		const cells = expectChildren(expectChild(rows, name, frame), 2);
		const cell = { Size: CELL_SIZE, TextColor3: INK };
		expectChild(cells, "Label", { ...cell, ClassName: "TextLabel", Text: texts.get(id) ?? text });
		const button = expectChild(cells, "Button", { ...cell, ClassName: "TextButton", Text: "Invite" }) as TextButton;

		clicks.clear();
		fire(button.Activated);
		if (countHandlers(button.Activated) !== 1 || clicks.size() !== 1 || clicks[0] !== id) {
			error(`the button of ${name} does not call its handler exactly once`, 0);
		}
	}
}
