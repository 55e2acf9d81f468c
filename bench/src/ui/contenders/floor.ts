import { CELL_SIZE, Contender, INK, Item, PAPER, ROW_SIZE } from "../workload";

type OnClick = (id: number) => void;

function buildRow(list: Frame, item: Item, order: number, onClick: OnClick): LuaTuple<[Frame, TextLabel]> {
	const frame = new Instance("Frame");
	frame.Name = item.name;
	frame.LayoutOrder = order;
	frame.Size = ROW_SIZE;
	frame.BackgroundColor3 = PAPER;

	const label = new Instance("TextLabel");
	label.Name = "Label";
	label.Text = item.text;
	label.Size = CELL_SIZE;
	label.TextColor3 = INK;
	label.Parent = frame;

	const button = new Instance("TextButton");
	button.Name = "Button";
	button.Text = "Invite";
	button.Size = CELL_SIZE;
	button.TextColor3 = INK;
	button.Activated.Connect(() => onClick(item.id));
	button.Parent = frame;

	frame.Parent = list;
	return $tuple(frame, label);
}

/** The tree, with nothing kept to update it by. */
export function buildBareList(items: ReadonlyArray<Item>, onClick: OnClick): Frame {
	const list = new Instance("Frame");
	for (const [order, item] of ipairs(items)) buildRow(list, item, order, onClick);
	return list;
}

/** Instance code with no library, which knows just what each operation has to write. */
export const floor: Contender = {
	needsFrames: false,
	mount: (screen, items, onClick) => {
		const list = new Instance("Frame");
		const frames = new Array<Frame>();
		const labels = new Map<number, TextLabel>();
		list.Name = "List";
		for (const [order, item] of ipairs(items)) {
			const [frame, label] = buildRow(list, item, order, onClick);
			frames.push(frame);
			labels.set(item.id, label);
		}
		list.Parent = screen;

		return {
			setText: (id, text) => {
				labels.get(id)!.Text = text;
			},
			insertFirst: (item) => {
				for (const [order, frame] of ipairs(frames)) frame.LayoutOrder = order + 1;
				const [frame, label] = buildRow(list, item, 1, onClick);
				frames.unshift(frame);
				labels.set(item.id, label);
			},
			swap: (a, b) => {
				[frames[a], frames[b]] = [frames[b], frames[a]];
				frames[a].LayoutOrder = a + 1;
				frames[b].LayoutOrder = b + 1;
			},
			destroy: () => list.Destroy(),
		};
	},
};
