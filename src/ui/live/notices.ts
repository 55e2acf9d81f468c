import { Players } from "@rbxts/services";
import type { LeaveReason, Party, ReadyCheckOutcome } from "../../party/rules/types";
import { ScriptOwner } from "../../script-owner";
import { state } from "../../state/state";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { refusalText } from "../refusal-text";
import type { PartyUiStrings } from "../strings";

const NOTICE_SECONDS = 4;
/** A long sentence stays for as long as it takes to read. */
const CHARACTERS_PER_SECOND = 20;

/** A sentence that shows for a moment. */
export interface Notice {
	readonly text: string;
	readonly isRefusal: boolean;
}

const EXITS: { readonly [Reason in LeaveReason]?: keyof PartyUiStrings } = {
	Kicked: "youWereKicked",
	Disbanded: "partyDisbanded",
	TimedOut: "seatTimedOut",
	Lost: "partyLost",
};

const OUTCOMES: { readonly [Outcome in ReadyCheckOutcome]?: keyof PartyUiStrings } = {
	Ready: "allReady",
	NotReady: "notAllReady",
	TimedOut: "readyTimedOut",
};

function newsOf(before: Party | undefined, party: Party | undefined): keyof PartyUiStrings | undefined {
	if (party === undefined || before?.id !== party.id) return undefined;
	if (before.launch === undefined && party.launch?.travellers.includes(Players.LocalPlayer.UserId))
		return "youTeleport";
	const check = party.lastReadyCheck;
	if (check !== undefined && check.startedAt !== before.lastReadyCheck?.startedAt) return OUTCOMES[check.outcome];
	const hasTakenOver = party.leader !== before.leader && party.leader === Players.LocalPlayer.UserId;
	return hasTakenOver && party.members.size() > 1 ? "youLead" : undefined;
}

/** The latest refusal or piece of news, for a few seconds, and a function that stops listening. */
export function watchNotices(ui: Ui): LuaTuple<[Watchable<Notice | undefined>, () => void]> {
	const { client } = ui;
	const notice = state<Notice>();
	const owner = new ScriptOwner();
	let timer: thread | undefined;
	const hide = (): void => {
		timer = undefined;
		notice.set(undefined);
	};
	const cancelTimer = (): void => {
		if (timer !== undefined) task.cancel(timer);
	};
	const show = (text: string, isRefusal: boolean): void => {
		cancelTimer();
		const seconds = math.max(NOTICE_SECONDS, text.gsub(utf8.charpattern, "")[1] / CHARACTERS_PER_SECOND);
		timer = owner.call(() => task.delay(seconds, hide));
		notice.set({ text, isRefusal });
	};
	const tell = (key: keyof PartyUiStrings | undefined): void => {
		if (key !== undefined) show(ui.strings[key], false);
	};

	const refusals = client.Refused.Connect((refused) => show(refusalText(ui, refused), true));
	const stopChat = client.isPartyChatOn.subscribe((isOn) => tell(isOn ? "partyChatOn" : "partyChatOff"));
	const stopExits = client.lastExit.subscribe((exit) => tell(exit && EXITS[exit.reason]));
	let before = client.party.get();
	const stopNews = client.party.subscribe((party) => {
		tell(newsOf(before, party));
		before = party;
	});
	return $tuple(notice, () => {
		refusals.Disconnect();
		stopChat();
		stopExits();
		stopNews();
		cancelTimer();
	});
}
