import { TextChatService } from "@rbxts/services";
import { defer } from "../../../scheduling/defer";
import type { ServerContext } from "../context";
import { PARTY_ATTRIBUTE } from "../roster/roster";
import type { LiveParty, Session } from "../roster/session";
import { attempt } from "../../../scheduling/latch";

const CHANNEL_NAME = "Party";
const RETRY_SECONDS = 5;
const MAX_TRIES = 3;

interface Channel {
	readonly instance: TextChannel;
	/** Who is in it or being added to it. */
	readonly members: Set<Session>;
}

/** A private TextChannel for each party with two or more members on this server. */
export class ChatChannels {
	private readonly channels = new Map<LiveParty, Channel>();
	/** The names of closed channels, to use again. */
	private readonly spareNames = new Array<string>();
	private namesTried = 0;
	private isStopped = false;
	private hasWarned = false;

	public constructor({ roster }: ServerContext) {
		const review = (party: LiveParty): void => {
			// Deferred, because changing instances can run the game's handlers.
			if (party.present.size() > 1 || this.channels.has(party)) defer(() => this.sync(party));
		};
		roster.observe({
			onChanged: (party, _before, isVisible) => {
				if (isVisible) review(party);
			},
		});
		for (const party of roster.parties) review(party);
	}

	public stop(): void {
		this.isStopped = true;
		for (const [, { instance }] of this.channels) instance.Destroy();
		this.channels.clear();
	}

	private sync(party: LiveParty): void {
		if (this.isStopped) return;
		const outcome = attempt(() => (party.present.size() > 1 ? this.fill(party) : this.close(party)));
		if (!outcome.ok) this.report(outcome.problem);
	}

	private close(party: LiveParty): void {
		const channel = this.channels.get(party);
		if (channel === undefined) return;
		this.channels.delete(party);
		channel.members.clear();
		this.spareNames.push(channel.instance.Name);
		channel.instance.Destroy();
	}

	private fill(party: LiveParty): void {
		const channel = this.channels.get(party) ?? this.open(party);
		for (const session of channel.members) {
			if (!party.present.includes(session)) channel.members.delete(session);
		}
		this.evictStrangers(channel);
		for (const session of [...party.present]) {
			if (channel.members.has(session)) continue;
			channel.members.add(session);
			task.spawn(() => this.add(channel, session));
		}
	}

	private open(party: LiveParty): Channel {
		const instance = new Instance("TextChannel");
		const channel = { instance, members: new Set<Session>() };
		this.channels.set(party, channel);
		instance.Name = this.spareNames.pop() ?? this.newName();
		instance.SetAttribute(PARTY_ATTRIBUTE, party.id);
		instance.Parent = TextChatService;
		return channel;
	}

	/** Roblox's chat window finds a tab's channel by name, among all on the server, so no two may share one. */
	private newName(): string {
		let name: string;
		do {
			this.namesTried += 1;
			name = this.namesTried === 1 ? CHANNEL_NAME : `${CHANNEL_NAME} ${this.namesTried}`;
		} while (TextChatService.FindFirstChild(name, true) !== undefined);
		return name;
	}

	private add(channel: Channel, session: Session): void {
		for (let tries = 1; tries <= MAX_TRIES && channel.members.has(session) && !this.isStopped; tries++) {
			const outcome = attempt(() => {
				channel.instance.AddUserAsync(session.userId);
				// They may have left the party while the call was under way, however late it returns.
				this.evictStrangers(channel);
			});
			if (outcome.ok) return;
			if (channel.members.has(session)) this.report(outcome.problem);
			task.wait(RETRY_SECONDS);
		}
	}

	private evictStrangers({ instance, members }: Channel): void {
		const userIds = [...members].map((session) => session.userId);
		for (const source of instance.GetChildren()) {
			if (source.IsA("TextSource") && !userIds.includes(source.UserId)) source.Destroy();
		}
	}

	private report(problem: string): void {
		if (!this.hasWarned) warn(`Muster: party chat is failing, and parties go on without it: ${problem}`);
		this.hasWarned = true;
	}
}
