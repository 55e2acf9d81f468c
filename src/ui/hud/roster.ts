import { GuiService, UserInputService } from "@rbxts/services";
import { Create } from "../../create/builders";
import { Children } from "../../create/keys";
import { fromProperty } from "../../state/adapters";
import { derive } from "../../state/derive";
import { each } from "../../state/each";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { overlaps, type Box } from "../layout/box";
import { GAP, lineOf, MARGIN } from "../layout/metrics";
import { fitRoster, placeRoster } from "../layout/places";
import { show } from "../../state/show";
import { watchGamepad } from "../live/device";
import { membersOf } from "../live/members";
import { togglePanel } from "../navigation";
import { fill } from "../strings";
import { card, column, corners, group } from "../widgets/frames";
import { icon } from "../widgets/icons";
import { caption } from "../widgets/text";
import { rosterRow } from "./roster-row";

const ICON_SIZE = 20;
const ICON_ROOM = ICON_SIZE + 2 * MARGIN + 2;
const LEFT_MIDDLE = new Vector2(0, 0.5);

function openButton(ui: Ui, isAlone: Watchable<boolean>): TextButton {
	const { theme, strings, metrics } = ui;
	const iconProps = {
		AnchorPoint: LEFT_MIDDLE,
		Position: new UDim2(0, MARGIN + 2, 0.5, 0),
		Size: UDim2.fromOffset(ICON_SIZE, ICON_SIZE),
	};
	const key = ui.toggleKeys.find(({ Name }) => Name.sub(1, 6) === "Button" || Name.sub(1, 4) === "DPad");
	const showsKey = derive(watchGamepad(), (isGamepad) => isGamepad && key !== undefined);
	const sizeWidth = derive((use) => (use(isAlone) ? 0 : math.round(34 * use(metrics).scale)));

	return Create("TextButton", {
		Name: "Open",
		BackgroundColor3: theme.control,
		Size: derive(metrics, ({ control }) => new UDim2(1, 0, 0, control)),
		Text: "",
		Activated: ui.guardPress(() => togglePanel(ui)),
		[Children]: [
			corners(ui),
			icon("people", theme.text, { Name: "Icon", Visible: derive(showsKey, (shows) => !shows), ...iconProps }),
			show(showsKey, () =>
				Create("ImageLabel", {
					Name: "Key",
					BackgroundTransparency: 1,
					Image: UserInputService.GetImageForKeyCode(key!),
					...iconProps,
				}),
			),
			caption(ui, "body", {
				Name: "Title",
				AnchorPoint: LEFT_MIDDLE,
				FontFace: theme.boldFont,
				Position: new UDim2(0, ICON_ROOM, 0.5, 0),
				Size: derive((use) => new UDim2(1, -ICON_ROOM - use(sizeWidth) - MARGIN, 0, lineOf(use(metrics).body))),
				Text: strings.party,
				TextColor3: theme.text,
			}),
			caption(ui, "small", {
				Name: "Count",
				AnchorPoint: new Vector2(1, 0.5),
				Position: new UDim2(1, -MARGIN, 0.5, 0),
				Size: derive((use) => UDim2.fromOffset(use(sizeWidth), lineOf(use(metrics).small))),
				Text: derive(ui.client.party, (party) =>
					fill(strings.partySize, { size: party?.members.size(), maxSize: party?.maxSize }),
				),
				TextXAlignment: "Right",
				Visible: derive(isAlone, (alone) => !alone),
			}),
		],
	});
}

/** The button that opens the panel and, below it, the members. It steps aside for a panel that would cover it. */
export function roster(ui: Ui, panel: Watchable<Box | undefined>): Frame {
	const { metrics } = ui;
	const members = derive(ui.client.party, membersOf);
	const isAlone = derive(members, (all) => all.isEmpty());
	const room = derive(metrics, (now) => placeRoster(now, ui));
	const fit = derive((use) => fitRoster(use(metrics), use(room), use(members).size()));
	const rowHeight = derive(fit, (now) => now.rowHeight);
	const listed = derive((use) => use(members).filter((_, index) => index < use(fit).rows));
	// With no room for any row, the count on the button says it all.
	const unlisted = derive((use) => (use(fit).rows === 0 ? 0 : use(members).size() - use(fit).rows));

	const box = derive((use): Box => {
		const { control, small, scale, width: screenWidth } = use(metrics);
		const { x, y, width: fullWidth } = use(room);
		const width = use(isAlone) ? math.round(ICON_ROOM + 54 * scale) : fullWidth;
		const rowsHeight = use(fit).rows * use(rowHeight) + (use(unlisted) > 0 ? lineOf(small) : 0);
		const height = control + (rowsHeight > 0 ? rowsHeight + GAP : 0);
		return { x: x + fullWidth / 2 > screenWidth / 2 ? x + fullWidth - width : x, y, width, height };
	});

	const more = show(
		derive(unlisted, (count) => count > 0),
		() =>
			caption(ui, "small", {
				Name: "More",
				LayoutOrder: 1000,
				Text: derive(unlisted, (count) => fill(ui.strings.more, { count })),
				TextXAlignment: "Center",
			}),
	);
	const rows = each(
		listed,
		({ userId }) => userId,
		(member, index) => rosterRow(ui, member, index, rowHeight),
	);
	return card(
		ui,
		{
			Name: "Roster",
			BackgroundTransparency: derive(
				fromProperty(GuiService, "PreferredTransparency"),
				(preferred) => preferred * ui.theme.transparency,
			),
			Position: derive(box, ({ x, y }) => UDim2.fromOffset(x, y)),
			Size: derive(box, ({ width, height }) => UDim2.fromOffset(width, height)),
			Visible: derive((use) => {
				const cover = use(panel);
				return cover === undefined || !overlaps(cover, use(box));
			}),
		},
		[
			openButton(ui, isAlone),
			group(
				{
					Name: "Members",
					Position: derive(metrics, ({ control }) => UDim2.fromOffset(0, control + GAP / 2)),
					Size: derive(metrics, ({ control }) => new UDim2(1, 0, 1, -control - GAP)),
					Visible: derive(listed, (all) => !all.isEmpty()),
				},
				[column(0), rows, more],
			),
		],
	);
}
