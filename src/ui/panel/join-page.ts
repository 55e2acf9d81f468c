import type { JoinableParty } from "../../party/protocol/messages";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { fill } from "../strings";
import { group } from "../widgets/frames";
import { longList } from "../widgets/long-list";
import { personRow } from "../widgets/person-row";
import { offerButton, secondsFor, type Look } from "./offer-button";

function partyRow(ui: Ui, party: Watchable<JoinableParty>, order: Watchable<number>): Frame {
	const { client, strings } = ui;
	const { userId } = party.get().leader;
	const pending = secondsFor(client.sentRequests, userId);
	const cooldown = secondsFor(client.cooldowns, userId);
	const mustAsk = derive(party, ({ access }) => access === "Request");
	return personRow(ui, {
		name: `Party_${userId}`,
		order,
		userId,
		title: derive(party, ({ leader }) => leader.displayName),
		detail: derive((use) => {
			const [{ size, maxSize, access, leader }, seconds] = [use(party), use(pending)];
			return [
				fill(strings.partySize, { size, maxSize }),
				seconds === undefined ? strings[`access${access}`] : fill(strings.asked, { seconds }),
				fill(strings.userName, { name: leader.name }),
			].join(strings.separator);
		}),
		buttons: offerButton(ui, {
			pending,
			cooldown: derive((use) => (use(mustAsk) ? use(cooldown) : undefined)),
			idle: derive(mustAsk, (asks): Look => ({
				name: asks ? "Ask" : "Join",
				label: asks ? strings.ask : strings.join,
				tone: "primary",
			})),
			send: () => client.Join(party.get().contact),
			cancel: () => client.CancelJoinRequest(party.get().contact),
		}),
	});
}

/** The parties on this server that can be joined, or asked. */
export function joinPage(ui: Ui): Frame {
	return group(
		{ Name: "JoinPage" },
		longList(ui, {
			items: ui.client.joinable,
			keyOf: ({ id, leader }) => `${id} ${leader.userId}`,
			render: (party, index) => partyRow(ui, party, index),
			emptyText: ui.strings.noParties,
		}),
	);
}
