import { Hydrate } from "../../create/builders";
import { Children } from "../../create/keys";
import type { Watchable } from "../../state/watchable";
import type { Page, Ui } from "../context";
import type { Box } from "../layout/box";
import { GAP, MARGIN } from "../layout/metrics";
import { derive } from "../../state/derive";
import { show } from "../../state/show";
import { showPage } from "../navigation";
import type { PartyUiStrings } from "../strings";
import { button, type Tone } from "../widgets/button";
import { across, card, group, padding } from "../widgets/frames";
import { icon } from "../widgets/icons";
import { entering } from "../widgets/motion";
import { invitePage } from "./invite-page";
import { joinPage } from "./join-page";
import { partyPage } from "./party-page";
import { questionView } from "./question";
import { settingsPage } from "./settings-page";

const TABS: ReadonlyArray<readonly [page: Page, label: keyof PartyUiStrings]> = [
	["Party", "partyTab"],
	["Invite", "inviteTab"],
	["Join", "joinTab"],
	["Settings", "settingsTab"],
];

const PAGES: Record<Page, (ui: Ui) => Frame> = {
	Party: partyPage,
	Invite: invitePage,
	Join: joinPage,
	Settings: settingsPage,
};

function header(ui: Ui): Array<Instance> {
	const { metrics } = ui;
	const tabs = TABS.map(([page, label], order) => {
		const tone = derive(ui.page, (open): Tone => (open === page ? "plain" : "dim"));
		return button(ui, tone, {
			Name: `${page}Tab`,
			LayoutOrder: order,
			Text: ui.strings[label],
			Activated: () => showPage(ui, page),
		});
	});
	return [
		group({ Name: "Tabs", Size: derive(metrics, ({ control }) => new UDim2(1, -control - GAP, 0, control)) }, [
			across(),
			tabs,
		]),
		button(ui, "dim", {
			Name: "Close",
			AnchorPoint: new Vector2(1, 0),
			// Frees the mouse in first person.
			Modal: true,
			Position: UDim2.fromScale(1, 0),
			Size: derive(metrics, ({ control }) => UDim2.fromOffset(control, control)),
			Text: "",
			Activated: () => showPage(ui, undefined),
			[Children]: icon("cross", ui.theme.mutedText, {
				Name: "Icon",
				AnchorPoint: new Vector2(0.5, 0.5),
				Position: UDim2.fromScale(0.5, 0.5),
				Size: UDim2.fromOffset(18, 18),
			}),
		}),
	];
}

/** The window with the four pages. Only the open page exists. */
export function panel(ui: Ui, box: Watchable<Box>): Frame {
	const { metrics } = ui;
	const isNotAsking = derive(ui.question, (question) => question === undefined);
	const body = group(
		{
			Name: "Body",
			Position: derive(metrics, ({ control }) => UDim2.fromOffset(0, control + MARGIN)),
			Size: derive(metrics, ({ control }) => new UDim2(1, 0, 1, -control - MARGIN)),
		},
		[
			group(
				{ Name: "Page", Visible: isNotAsking },
				show(ui.page, (page) => PAGES[page.get()](ui), undefined, { isKeyed: true }),
			),
			show(ui.question, (question) => questionView(ui, question.get()), undefined, { isKeyed: true }),
		],
	);
	const window = card(
		ui,
		{ Name: "Panel", Active: true, Size: derive(box, ({ width, height }) => UDim2.fromOffset(width, height)) },
		[padding(MARGIN), header(ui), body],
	);
	const position = derive(box, ({ x, y }) => UDim2.fromOffset(x, y));
	return Hydrate(window, { Position: entering(position, GAP) });
}
