import { Players } from "@rbxts/services";
import type { PartyMember } from "../../party/rules/types";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { GAP } from "../layout/metrics";
import { show } from "../../state/show";
import { secondsUntil } from "../live/countdown";
import { membersOf, watchAnswer, whereabouts } from "../live/members";
import { fill } from "../strings";
import { button } from "../widgets/button";
import { across, group } from "../widgets/frames";
import { longList } from "../widgets/long-list";
import { personRow } from "../widgets/person-row";

function watchDetail(ui: Ui, member: Watchable<PartyMember>, leads: Watchable<boolean>): Watchable<string> {
	const { strings } = ui;
	const { userId } = member.get();
	const answer = watchAnswer(ui, userId);
	const isTravelling = derive(ui.client.party, (party) => party?.launch?.travellers.includes(userId));
	const seatSeconds = secondsUntil(derive(member, ({ awayUntil }) => awayUntil));
	return derive((use) => {
		const [seconds, answered] = [use(seatSeconds), use(answer)];
		const where = seconds === undefined ? whereabouts(ui, use(member)) : fill(strings.awayFor, { seconds });
		const parts = new Array<string>();
		if (use(leads)) parts.push(strings.leader);
		if (answered !== undefined) parts.push(strings[answered]);
		parts.push(
			where ?? (use(isTravelling) ? strings.teleporting : fill(strings.userName, { name: use(member).name })),
		);
		return parts.join(strings.separator);
	});
}

function memberRow(ui: Ui, member: Watchable<PartyMember>, order: Watchable<number>): Frame {
	const { client, strings } = ui;
	const { userId } = member.get();
	const isOther = userId !== Players.LocalPlayer.UserId;
	const leads = derive(client.party, (party) => party?.leader === userId);
	const canPromote = derive(client.can, (can) => isOther && can.promote);
	const canKick = derive(client.can, (can) => isOther && can.kick);
	const canFollow = derive((use) => use(leads) && use(client.can).followLeader);
	const askToKick = (): void =>
		ui.question.set({
			text: fill(strings.kickQuestion, { name: member.get().displayName }),
			confirmLabel: strings.kick,
			applies: derive((use) => use(canKick) && use(client.party)?.members.includes(userId) === true),
			confirm: () => client.Kick(userId),
		});

	return personRow(ui, {
		name: `Member_${userId}`,
		order,
		userId,
		title: derive(member, ({ displayName }) => displayName),
		detail: watchDetail(ui, member, leads),
		buttonCount: derive((use) => [canPromote, canKick, canFollow].filter((can) => use(can)).size()),
		buttons: [
			show(canPromote, () =>
				button(ui, "plain", {
					Name: "Promote",
					Text: strings.promote,
					Activated: () => client.Promote(userId),
				}),
			),
			show(canKick, () =>
				button(ui, "plain", { Name: "Kick", LayoutOrder: 1, Text: strings.kick, Activated: askToKick }),
			),
			show(canFollow, () =>
				button(ui, "primary", { Name: "Follow", Text: strings.follow, Activated: () => client.FollowLeader() }),
			),
		],
	});
}

function footerButtons(ui: Ui): Array<Instance | Watchable<ReadonlyArray<Instance>>> {
	const { client, strings } = ui;
	const canDisband = derive(client.can, (can) => can.disband);
	const readyAction = derive((use) => {
		const check = use(client.party)?.readyCheck;
		if (check === undefined) return use(client.can).startReadyCheck && "ReadyCheck";
		return check.ready.includes(Players.LocalPlayer.UserId) ? "NotReady" : "Ready";
	});
	const readyLabels = { ReadyCheck: strings.readyCheck, Ready: strings.ready, NotReady: strings.notReady };
	const askToDisband = (): void =>
		ui.question.set({
			text: strings.disbandQuestion,
			confirmLabel: strings.disband,
			applies: canDisband,
			confirm: () => client.Disband(),
		});

	return [
		show(
			readyAction,
			(shown) => {
				const action = shown.get();
				return button(ui, action === "NotReady" ? "plain" : "primary", {
					Name: action,
					Text: readyLabels[action],
					Activated: () =>
						action === "ReadyCheck" ? client.StartReadyCheck() : client.SetReady(action === "Ready"),
				});
			},
			undefined,
			{ isKeyed: true },
		),
		button(ui, "plain", { Name: "Leave", LayoutOrder: 1, Text: strings.leave, Activated: () => client.Leave() }),
		show(canDisband, () =>
			button(ui, "danger", { Name: "Disband", LayoutOrder: 2, Text: strings.disband, Activated: askToDisband }),
		),
	];
}

/** The members, what the leader can do to each, and what the player can do with the party. */
export function partyPage(ui: Ui): Frame {
	const { client, metrics } = ui;
	const canLeave = derive(client.can, (can) => can.leave);
	const list = longList(
		ui,
		{
			items: derive(client.party, membersOf),
			keyOf: ({ userId }) => userId,
			render: (member, index) => memberRow(ui, member, index),
			emptyText: ui.strings.noParty,
		},
		{ Size: derive((use) => new UDim2(1, 0, 1, use(canLeave) ? -use(metrics).control - GAP : 0)) },
	);
	const footer = show(canLeave, () =>
		group(
			{
				Name: "Footer",
				AnchorPoint: new Vector2(0, 1),
				Position: UDim2.fromScale(0, 1),
				Size: derive(metrics, ({ control }) => new UDim2(1, 0, 0, control)),
			},
			[across(), footerButtons(ui)],
		),
	);
	return group({ Name: "PartyPage" }, [list, footer]);
}
