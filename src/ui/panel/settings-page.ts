import { Cleanup } from "../../create/keys";
import type { Bindable } from "../../create/props";
import type { InvitePreference, PartyAccess, PlayerIdentity } from "../../party/rules/types";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { GAP, lineOf, MARGIN, type Metrics } from "../layout/metrics";
import { show } from "../../state/show";
import { watchPartyChannel } from "../live/party-chat";
import { fill } from "../strings";
import { button, type Tone } from "../widgets/button";
import { across, group } from "../widgets/frames";
import { longList } from "../widgets/long-list";
import { personRow } from "../widgets/person-row";
import { caption } from "../widgets/text";

const ACCESSES: ReadonlyArray<PartyAccess> = ["InviteOnly", "Request", "Friends", "Open"];
const PREFERENCES: ReadonlyArray<InvitePreference> = ["Everyone", "Friends", "Nobody"];

function headingHeight({ small }: Metrics): number {
	return lineOf(small) + GAP;
}

/** Where the section with this index starts. */
function sectionTop(metrics: Metrics, index: number): number {
	return 2 + index * (headingHeight(metrics) + metrics.control + MARGIN + 2);
}

function heading(ui: Ui, index: Bindable<number>, text: Bindable<string>): TextLabel {
	return caption(ui, "small", {
		Name: "Heading",
		Position: derive((use) => UDim2.fromOffset(0, sectionTop(use(ui.metrics), use(index)))),
		Text: text,
	});
}

function choices(ui: Ui, index: number, name: string, buttons: Array<TextButton>): Frame {
	return group(
		{
			Name: name,
			Position: derive(ui.metrics, (metrics) =>
				UDim2.fromOffset(0, sectionTop(metrics, index) + headingHeight(metrics)),
			),
			Size: derive(ui.metrics, ({ control }) => new UDim2(1, 0, 0, control)),
		},
		[across(), buttons],
	);
}

function mutedRow(ui: Ui, player: Watchable<PlayerIdentity>, order: Watchable<number>): Frame {
	const { userId, name, displayName } = player.get();
	return personRow(ui, {
		name: `Muted_${userId}`,
		order,
		userId,
		title: displayName,
		detail: fill(ui.strings.userName, { name }),
		buttons: button(ui, "plain", {
			Name: "Unmute",
			Text: ui.strings.unmute,
			Activated: () => ui.client.Unmute(userId),
		}),
	});
}

function chatButtons(ui: Ui): Array<TextButton> {
	const { client, strings } = ui;
	return [false, true].map((isOn, order) =>
		button(
			ui,
			derive(client.isPartyChatOn, (now): Tone => (now === isOn ? "primary" : "quiet")),
			{
				Name: isOn ? "ChatToParty" : "ChatToEveryone",
				LayoutOrder: order,
				Text: isOn ? strings.chatToParty : strings.chatToEveryone,
				Activated: () => client.SetPartyChat(isOn),
			},
		),
	);
}

/** Who can join the party, who can invite the player, where their chat goes, and whom they have muted. */
export function settingsPage(ui: Ui): Frame {
	const { client, strings } = ui;
	const canSetAccess = derive(client.can, (can) => can.setAccess);
	const accessButtons = ACCESSES.map((access, order) => {
		const tone = derive((use): Tone => {
			const isChosen = use(client.party)?.access === access;
			if (use(canSetAccess)) return isChosen ? "primary" : "quiet";
			return isChosen ? "plain" : "dim";
		});
		return button(ui, tone, {
			Name: access,
			LayoutOrder: order,
			Text: strings[`access${access}`],
			Activated: () => client.SetAccess(access),
		});
	});
	const preferenceButtons = PREFERENCES.map((preference, order) => {
		const tone = derive(client.invitePreference, (chosen): Tone => (chosen === preference ? "primary" : "quiet"));
		return button(ui, tone, {
			Name: preference,
			LayoutOrder: order,
			Text: strings[`preference${preference}`],
			Activated: () => client.SetInvitePreference(preference),
		});
	});

	const accessTitle = derive((use) => {
		if (use(client.party)?.isLocked) return strings.accessLocked;
		return use(canSetAccess) ? strings.access : strings.accessByLeader;
	});
	const [hasChannel, stopWatching] = watchPartyChannel(client);
	const mutedIndex = derive(hasChannel, (has): number => (has ? 3 : 2));

	const content = [
		heading(ui, 0, accessTitle),
		choices(ui, 0, "Access", accessButtons),
		heading(ui, 1, strings.preference),
		choices(ui, 1, "Preference", preferenceButtons),
		show(hasChannel, () => heading(ui, 2, strings.chatTarget)),
		show(hasChannel, () => choices(ui, 2, "Chat", chatButtons(ui))),
		heading(ui, mutedIndex, strings.muted),
	];
	return group(
		{ Name: "SettingsPage", [Cleanup]: stopWatching },
		longList(ui, {
			items: client.muted,
			keyOf: ({ userId }) => userId,
			render: (player, index) => mutedRow(ui, player, index),
			emptyText: strings.noMuted,
			header: {
				content,
				height: derive((use) => sectionTop(use(ui.metrics), use(mutedIndex)) + headingHeight(use(ui.metrics))),
			},
		}),
	);
}
