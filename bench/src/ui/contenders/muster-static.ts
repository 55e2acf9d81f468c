import { importMuster } from "../../host";
import { CELL_SIZE, Contender, INK, PAPER, ROW_SIZE } from "../workload";

const { Children, Create } = importMuster();

/** Create, with props that never change. */
export const musterStatic: Contender = {
	needsFrames: false,
	mount: (screen, items, onClick) => {
		const rows = items.map((item, index) =>
			Create("Frame", {
				Name: item.name,
				LayoutOrder: index + 1,
				Size: ROW_SIZE,
				BackgroundColor3: PAPER,
				[Children]: [
					Create("TextLabel", { Name: "Label", Text: item.text, Size: CELL_SIZE, TextColor3: INK }),
					Create("TextButton", {
						Name: "Button",
						Text: "Invite",
						Size: CELL_SIZE,
						TextColor3: INK,
						Activated: () => onClick(item.id),
					}),
				],
			}),
		);
		const list = Create("Frame", { Name: "List", [Children]: rows, Parent: screen });
		return { destroy: () => list.Destroy() };
	},
};
