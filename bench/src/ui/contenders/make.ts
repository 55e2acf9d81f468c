import { host } from "../../host";
import { CELL_SIZE, Contender, INK, PAPER, ROW_SIZE } from "../workload";

const Make = host.import<(className: string, settings: object) => Instance>("make");

/** Make, which has no updates. */
export const make: Contender = {
	needsFrames: false,
	mount: (screen, items, onClick) => {
		const rows = items.map((item, index) =>
			Make("Frame", {
				Name: item.name,
				LayoutOrder: index + 1,
				Size: ROW_SIZE,
				BackgroundColor3: PAPER,
				Children: [
					Make("TextLabel", { Name: "Label", Text: item.text, Size: CELL_SIZE, TextColor3: INK }),
					Make("TextButton", {
						Name: "Button",
						Text: "Invite",
						Size: CELL_SIZE,
						TextColor3: INK,
						Activated: () => onClick(item.id),
					}),
				],
			}),
		);
		const list = Make("Frame", { Name: "List", Children: rows, Parent: screen });
		return { destroy: () => list.Destroy() };
	},
};
