import { Children, Create, derive, fromProperty, type MatchClient, type PartyClient } from "@rbxts/muster";
import { UserInputService } from "@rbxts/services";

import type { Difficulty, Fields } from "../server/fields";
import { watchStatus } from "./queue-status";
import { button, label, PARCHMENT } from "./widgets";

const NEXT_DIFFICULTY: Record<Difficulty, Difficulty> = { Easy: "Hard", Hard: "Easy" };
const WIDTH = 316;
const STATUS_HEIGHT = 24;
const BUTTON_HEIGHT = 44;
const GAP = 4;
const HOTBAR_HEIGHT = 66;

function buttonsFor(client: PartyClient<Fields>, matches: MatchClient): TextButton[] {
	const difficulty = derive((use) => use(client.party)?.data.difficulty ?? "Easy");
	const stage = derive((use) => use(matches.entry)?.stage);
	const isFree = derive(
		(use) => use(stage) === undefined && use(matches.match) === undefined && !use(matches.queues).isEmpty(),
	);
	const canRejoin = derive((use) => use(stage) === undefined && use(matches.rejoin) !== undefined);
	const canChoose = derive((use) => use(isFree) && !use(canRejoin));
	return [
		// A party's pool is read when it enters, so the picker goes while it waits.
		button({
			Name: "Difficulty",
			Text: derive((use) => `Dungeon: ${use(difficulty)}`),
			Visible: canChoose,
			Activated: () => client.SetPartyData("difficulty", NEXT_DIFFICULTY[difficulty.get()]),
		}),
		button({ Name: "Rejoin", Text: "Rejoin", Visible: canRejoin, Activated: () => matches.RejoinMatch() }),
		button({ Name: "Arena", Text: "Arena 2v2", Visible: isFree, Activated: () => matches.EnterQueue("Arena") }),
		button({
			Name: "Leave",
			Text: "Leave the queue",
			Visible: derive((use) => use(stage) !== undefined && use(stage) !== "Teleporting"),
			Activated: () => matches.LeaveQueue(),
		}),
	];
}

/** The game's own queue UI: a sentence, and the buttons that make sense now. */
export function mountQueueBar(client: PartyClient<Fields>, matches: MatchClient, playerGui: Instance): void {
	const input = fromProperty(UserInputService, "PreferredInput");
	const isTouch = derive((use) => use(input) === Enum.PreferredInput.Touch);
	const buttons = buttonsFor(client, matches);
	buttons.forEach((item, order) => (item.LayoutOrder = order));
	const shown = buttons.map((item) => fromProperty(item, "Visible"));
	const rowHeight = derive((use) => (shown.some((isShown) => use(isShown)) ? BUTTON_HEIGHT + GAP : 0));
	Create("ScreenGui")({
		Name: "Queue",
		ResetOnSpawn: false,
		ZIndexBehavior: Enum.ZIndexBehavior.Sibling,
		[Children]: Create("Frame")({
			Name: "Bar",
			BackgroundColor3: PARCHMENT,
			// The stock UI leaves the bottom right corner free, but on a touch screen the jump button is there.
			AnchorPoint: derive((use) => new Vector2(use(isTouch) ? 0.5 : 1, 1)),
			Position: derive((use) => (use(isTouch) ? new UDim2(0.5, 0, 1, -HOTBAR_HEIGHT) : new UDim2(1, -8, 1, -8))),
			Size: derive((use) => UDim2.fromOffset(WIDTH, STATUS_HEIGHT + use(rowHeight))),
			[Children]: [
				Create("UICorner")({ CornerRadius: new UDim(0, 6) }),
				Create("UIPadding")({ PaddingLeft: new UDim(0, GAP), PaddingRight: new UDim(0, GAP) }),
				label(16, { Name: "Status", Text: watchStatus(matches), Size: new UDim2(1, 0, 0, STATUS_HEIGHT) }),
				Create("Frame")({
					Name: "Buttons",
					BackgroundTransparency: 1,
					Position: UDim2.fromOffset(0, STATUS_HEIGHT),
					Size: new UDim2(1, 0, 0, BUTTON_HEIGHT),
					[Children]: [
						Create("UIListLayout")({
							FillDirection: Enum.FillDirection.Horizontal,
							SortOrder: Enum.SortOrder.LayoutOrder,
							Padding: new UDim(0, GAP),
						}),
						buttons,
					],
				}),
			],
		}),
		Parent: playerGui,
	});
}
