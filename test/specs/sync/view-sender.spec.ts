import type { Scheduler } from "../../../src/scheduling/scheduler";
import { Patcher } from "../../../src/sync/patch";
import { ViewSender } from "../../../src/sync/view-sender";
import { expectEqual } from "../../support/equal";

interface View {
	readonly mine?: object;
	readonly theirs?: object;
}

const [ADA, BEN] = ["Ada", "Ben"] as unknown as Array<Player>;

/** A sender to two clients that have had their first, empty view. `send` gives what each is sent for new views. */
function connect() {
	let views = new Map<Player, View>();
	let sent: Record<string, unknown> = {};
	let flush: Callback;
	const scheduler = { nextFrame: (_: unknown, work: Callback) => (flush = work) } as unknown as Scheduler;
	const remote = {
		FireClient: (_: unknown, to: string, message: unknown) => (sent[to] = message),
	} as unknown as RemoteEvent;
	const sender = new ViewSender<Player, View, object>(scheduler, remote, new Patcher(["mine", "theirs"]), {
		mine: (player) => views.get(player)?.mine,
		theirs: (player) => views.get(player)?.theirs,
	});
	for (const player of [ADA, BEN]) sender.add(player, player);
	flush!();
	return (ada: View, ben: View) => {
		views = new Map([
			[ADA, ada],
			[BEN, ben],
		]);
		sent = {};
		for (const player of [ADA, BEN]) sender.touch(player);
		flush();
		return sent;
	};
}

export = () => {
	it("tells apart one table that two clients have under different keys", () => {
		const team = table.freeze({ size: 2 });
		expectEqual(connect()({ mine: team }, { theirs: team }), { Ada: ["=a", team], Ben: ["=b", team] });
	});

	it("patches each client from what it had, and sends nothing for equal contents", () => {
		const send = connect();
		send({ mine: { size: 1 } }, { mine: { size: 2 } });
		const team = table.freeze({ size: 2 });
		expectEqual(send({ mine: team }, { mine: team }), { Ada: ["=a'4:size", 2] });
		expectEqual(send({}, { mine: team }), { Ada: ["-a"] });
	});
};
