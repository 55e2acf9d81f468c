import Charm from "@rbxts/charm";
import { Create, derive, fromAttribute, fromProperty, fromSignal, fromStore, Watchable } from "@rbxts/muster";
import { createProducer } from "@rbxts/reflex";
import Rodux from "@rbxts/rodux";

import { expectEqual } from "../../support/equal";
import { expectThrow, record } from "./support";

interface Wallet {
	coins: number;
	gems: number;
}

/** Drives a store that holds a wallet, and checks what every adapter owes. */
function checkWallet(coins: Watchable<number>, gems: Watchable<number>, add: (coins: number, gems: number) => void) {
	const label = Create("TextLabel")({ Text: derive((use) => `${use(coins)} coins`) });
	const heardCoins = record(derive((use) => use(coins)));
	const doubled = derive((use) => use(gems) * 2);
	const heardBoth = record(derive((use) => `${use(coins)} ${use(doubled)}`));

	add(5, 1);
	expectEqual(label.Text, "5 coins");
	add(0, 1);
	expectEqual([heardCoins, heardBoth], [[5], ["5 2", "5 4"]]);
	label.Destroy();
	add(1, 0);
	expectEqual(label.Text, "5 coins");
}

export = () => {
	it("follows a property, and reads it fresh before a deferred signal has come", () => {
		const folder = Create("Folder")({ Name: "a" });
		const upper = derive((use) => use(fromProperty(folder, "Name")).upper());
		const heard = record(upper);
		folder.Name = "b";
		expect(upper.get()).to.equal("B");
		task.wait();
		expectEqual(heard, ["B"]);
	});

	it("follows an attribute, through nil", () => {
		const folder = new Instance("Folder");
		const coins = fromAttribute<number>(folder, "Coins");
		const heard = record(derive((use) => use(coins) ?? -1));
		folder.SetAttribute("Coins", 3);
		task.wait();
		folder.SetAttribute("Coins", undefined);
		task.wait();
		expectEqual(heard, [3, -1]);
	});

	it("is connected to a signal once, and only while it is watched", () => {
		const callbacks = new Set<() => void>();
		const signal = {
			Connect(callback: () => void) {
				callbacks.add(callback);
				return {
					Disconnect() {
						callbacks.delete(callback);
					},
				};
			},
		};
		let value = 1;
		const watched = fromSignal(signal, () => value);
		expectEqual([watched.get(), callbacks.size()], [1, 0]);

		const heard = new Array<number>();
		const stops = [watched.subscribe((now) => heard.push(now)), watched.subscribe(() => {})];
		value = 2;
		for (const _ of $range(1, 2)) callbacks.forEach((callback) => callback());
		expectEqual([heard, callbacks.size()], [[2], 1]);
		stops.forEach((stop) => stop());
		expect(callbacks.size()).to.equal(0);
	});

	it("follows a Rodux store", () => {
		type Add = { type: "add" } & Wallet;
		const store = new Rodux.Store<Wallet, Add>((wallet = { coins: 0, gems: 0 }, action) =>
			action.type === "add" ? { coins: wallet.coins + action.coins, gems: wallet.gems + action.gems } : wallet,
		);
		checkWallet(
			fromStore(store, (wallet) => wallet.coins),
			fromStore(store, (wallet) => wallet.gems),
			(coins, gems) => {
				store.dispatch({ type: "add", coins, gems });
				store.flush();
			},
		);
		expect(fromStore(store).get()).to.equal(store.getState());
		store.destruct();
	});

	it("follows a Reflex producer", () => {
		const producer = createProducer(
			{ coins: 0, gems: 0 },
			{
				add: (wallet, coins: number, gems: number) => ({
					coins: wallet.coins + coins,
					gems: wallet.gems + gems,
				}),
			},
		);
		checkWallet(
			fromStore(producer, (wallet) => wallet.coins),
			fromStore(producer, (wallet) => wallet.gems),
			(coins, gems) => {
				producer.add(coins, gems);
				producer.flush();
			},
		);
		producer.destroy();
	});

	for (const [how, watch] of [
		["through fromStore", (atom: () => number) => fromStore(atom, Charm.subscribe)],
		[
			"through the watchable protocol",
			(atom: () => number): Watchable<number> => ({
				get() {
					return atom();
				},
				// `listen` also calls a new listener at once.
				subscribe(listener) {
					return Charm.listen(atom, listener);
				},
			}),
		],
	] as const) {
		it(`follows Charm ${how}`, () => {
			const [coinsAtom, gemsAtom] = [Charm.atom(0), Charm.atom(0)];
			checkWallet(watch(coinsAtom), watch(Charm.computed(() => gemsAtom())), (coins, gems) =>
				Charm.batch(() => {
					coinsAtom((had) => had + coins);
					gemsAtom((had) => had + gems);
				}),
			);
		});
	}

	it("refuses what it cannot watch", () => {
		const folder = new Instance("Folder");
		expectThrow(() => fromProperty(folder, "Nope" as never), "Nope of Folder");
		expectThrow(() => fromAttribute(undefined as never, "A"), "an Instance");
		expectThrow(() => fromSignal(folder as never, () => 1), "a signal");
		expectThrow(() => fromStore({} as never), "a store");
		expectThrow(() => fromStore(Charm.atom(1) as never), "a subscribe function");
	});
};
