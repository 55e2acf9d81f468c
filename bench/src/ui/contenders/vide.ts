import { host } from "../../host";
import { CELL_SIZE, Contender, INK, Item, PAPER, ROW_SIZE, withFirst, withSwap } from "../workload";

type Source<T> = (value?: T) => T;

interface Vide {
	strict: boolean;
	defaults: boolean;
	readonly create: (className: string, props: object) => Instance;
	readonly root: (body: () => Instance) => LuaTuple<[dispose: () => void, result: Instance]>;
	readonly source: <T>(initial: T) => Source<T>;
	readonly step: (seconds: number) => void;
	readonly values: <T>(
		list: Source<ReadonlyArray<T>>,
		render: (item: T, index: Source<number>) => Instance,
	) => Callback;
}

const Vide = host.import<Vide>("vide");
const { create, root, source, values } = Vide;
Vide.strict = false;
Vide.defaults = false;
// Takes its springs off Heartbeat, where they would run in the other contenders' frames.
Vide.step(0);

/** Vide, with `values` over the items and a source for each text. */
export const vide: Contender = {
	needsFrames: false,
	mount: (screen, initial, onClick) => {
		const items = source<ReadonlyArray<Item>>(initial);
		const texts = new Map<number, Source<string>>();
		const [dispose, list] = root(() => {
			const rows = values(items, (item, order) => {
				const text = source(item.text);
				texts.set(item.id, text);
				return create("Frame", {
					Name: item.name,
					LayoutOrder: order,
					Size: ROW_SIZE,
					BackgroundColor3: PAPER,
					1: create("TextLabel", { Name: "Label", Text: text, Size: CELL_SIZE, TextColor3: INK }),
					2: create("TextButton", {
						Name: "Button",
						Text: "Invite",
						Size: CELL_SIZE,
						TextColor3: INK,
						Activated: () => onClick(item.id),
					}),
				});
			});
			return create("Frame", { Name: "List", 1: rows, Parent: screen });
		});

		return {
			setText: (id, text) => texts.get(id)!(text),
			insertFirst: (item) => items(withFirst(items(), item)),
			swap: (a, b) => items(withSwap(items(), a, b)),
			destroy: () => {
				// Vide destroys no instance by itself. One Destroy costs less than a cleanup for each row.
				list.Destroy();
				dispose();
			},
		};
	},
};
