import type { PartyMember } from "../../party/rules/types";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { GAP, lineOf, MARGIN } from "../layout/metrics";
import { show } from "../../state/show";
import { watchHealth } from "../live/health";
import { watchAnswer, whereabouts, type Answer } from "../live/members";
import { avatar } from "../widgets/avatar";
import { bar } from "../widgets/bar";
import { group } from "../widgets/frames";
import { icon, type IconName } from "../widgets/icons";
import { plainText } from "../widgets/text";

const LOW_HEALTH = 0.3;
const BAR_HEIGHT = 4;
const MARK_SIZE = 14;

type Status = Answer | "Away" | "Elsewhere";

/** Each status has a shape of its own, so that none is told by colour alone. */
const MARKS: Record<Status, readonly [name: string, shape: IconName, color: "positive" | "negative" | "mutedText"]> = {
	ready: ["Ready", "tick", "positive"],
	notReady: ["NotReady", "cross", "negative"],
	noAnswer: ["NoAnswer", "dots", "mutedText"],
	Away: ["Away", "pause", "mutedText"],
	Elsewhere: ["Elsewhere", "arrow", "mutedText"],
};

/** One member in the roster: avatar, name, crown, health or whereabouts, and a mark for their status. */
export function rosterRow(
	ui: Ui,
	member: Watchable<PartyMember>,
	order: Watchable<number>,
	height: Watchable<number>,
): Frame {
	const { theme, metrics } = ui;
	const { userId } = member.get();
	const isHere = derive(member, ({ presence }) => presence === "Here");
	const leads = derive(ui.client.party, (party) => party?.leader === userId);
	const answer = watchAnswer(ui, userId);
	const status = derive((use): Status | undefined => {
		const { presence } = use(member);
		return presence === "Away" ? presence : (use(answer) ?? (presence === "Here" ? undefined : presence));
	});

	const line = derive(metrics, ({ small }) => lineOf(small));
	const saysWhere = derive((use) => !use(isHere) && use(height) >= 2 * use(line));
	const avatarSize = derive(height, (now) => math.min(math.floor(now * 0.8), 40));
	const statusWidth = derive(status, (now) => (now === undefined ? 0 : MARK_SIZE + 4));
	const marksWidth = derive((use) => use(statusWidth) + (use(leads) ? MARK_SIZE + 4 : 0));
	const belowName = derive(line, (y) => UDim2.fromOffset(0, y));
	const mark = (name: string, shape: IconName, color: Color3, fromRight: Watchable<number> | number): Frame =>
		icon(shape, color, {
			Name: name,
			AnchorPoint: new Vector2(1, 0.5),
			Position: derive((use) => new UDim2(1, -use(fromRight), 0, math.floor(use(line) / 2))),
			Size: UDim2.fromOffset(MARK_SIZE, MARK_SIZE),
		});

	const info = group(
		{
			Name: "Info",
			AnchorPoint: new Vector2(1, 0.5),
			Position: new UDim2(1, -MARGIN, 0.5, 0),
			Size: derive((use) => {
				const below = use(saysWhere) ? use(line) : use(isHere) ? BAR_HEIGHT + 1 : 0;
				return new UDim2(1, -use(avatarSize) - GAP - 2 * MARGIN, 0, use(line) + below);
			}),
		},
		[
			plainText(ui, "small", {
				Name: "DisplayName",
				FontFace: theme.boldFont,
				Size: derive((use) => new UDim2(1, -use(marksWidth), 0, use(line))),
				Text: derive(member, ({ displayName }) => displayName),
				TextColor3: derive(isHere, (here) => (here ? theme.text : theme.mutedText)),
			}),
			show(leads, () => mark("Leader", "crown", theme.leader, statusWidth)),
			show(
				status,
				(now) => {
					const [name, icon, color] = MARKS[now.get()];
					return mark(name, icon, theme[color], 0);
				},
				undefined,
				{ isKeyed: true },
			),
			show(isHere, () => {
				const health = watchHealth(userId);
				const color = derive(health, (share) => (share <= LOW_HEALTH ? theme.negative : theme.positive));
				return bar(ui, health, color, {
					Name: "Health",
					AnchorPoint: new Vector2(0, 1),
					Position: UDim2.fromScale(0, 1),
					Size: new UDim2(1, 0, 0, BAR_HEIGHT),
				});
			}),
			show(saysWhere, () =>
				plainText(ui, "small", {
					Name: "Whereabouts",
					Position: belowName,
					Text: derive(member, (now) => whereabouts(ui, now) ?? ""),
					TextColor3: theme.mutedText,
				}),
			),
		],
	);
	return group(
		{ Name: `Member_${userId}`, LayoutOrder: order, Size: derive(height, (now) => new UDim2(1, 0, 0, now)) },
		[
			avatar(userId, {
				AnchorPoint: new Vector2(0, 0.5),
				ImageTransparency: derive(isHere, (here) => (here ? 0 : 0.5)),
				Position: new UDim2(0, MARGIN, 0.5, 0),
				Size: derive(avatarSize, (size) => UDim2.fromOffset(size, size)),
			}),
			info,
		],
	);
}
