import { Changed, Children, Create, Elements, fromAttribute, fromStore, Watchable } from "@rbxts/muster";
import Rodux from "@rbxts/rodux";

import { expectEqual } from "../../support/equal";
import { Probe } from "../state/support";
import { at, button, label, mountInFolder, nextFrame, press } from "./support";

const { create, createContext, decorate, index, memo, mount, stamp, unmount, useContext, useWatch } = Elements;

const PURSE = Create("Frame")({ [Children]: Create("TextLabel")({ Name: "Amount" }) });

function Purse({ coins }: { coins: number | undefined }) {
	return stamp(PURSE, {}, { Amount: decorate<TextLabel>({ Text: `${coins ?? 0} coins` }) });
}

function expectCoins(element: Elements.Element, setCoins: (coins: number) => void) {
	const { host, tree } = mountInFolder(element);
	expect(at(host, "Root.Amount").Text).to.equal("0 coins");
	setCoins(25);
	nextFrame();
	nextFrame();
	expect(at(host, "Root.Amount").Text).to.equal("25 coins");
	unmount(tree);
}

export = () => {
	it("lights a button while it is hovered", () => {
		// No script can move the mouse, so this test lights it through a property instead.
		const Glow = Elements.withState<boolean, { text: string }>((isLit, setLit) => {
			setLit(false);
			return ({ text }) =>
				create("TextButton", {
					Text: text,
					BackgroundTransparency: isLit() ? 0 : 0.5,
					MouseEnter: () => setLit(true),
					MouseLeave: () => setLit(false),
					[Changed("Modal")]: (rbx) => setLit(rbx.Modal),
				});
		});
		const glow = at<TextButton>(mountInFolder(create(Glow, { text: "Invite" })).host, "Root");
		for (const [isLit, transparency] of [
			[true, 0],
			[false, 0.5],
		] as const) {
			glow.Modal = isLit;
			task.wait();
			expectEqual([glow.Text, glow.BackgroundTransparency], ["Invite", transparency]);
		}
	});

	it("counts clicks in a parent, for two children that have no state", () => {
		const Tally = ({ clicks }: { clicks: number }) => label(`${clicks} cheers`);
		const Cheer = ({ onPress }: { onPress: () => void }) => button(onPress);
		const Clicker = Elements.withState<number>((getClicks, setClicks) => {
			setClicks(0);
			return () =>
				create(
					"ScreenGui",
					{},
					{
						Tally: create(Tally, { clicks: getClicks() }),
						Cheer: create(Cheer, { onPress: () => setClicks(getClicks() + 1) }),
					},
				);
		});
		const { host } = mountInFolder(create(Clicker));
		for (const _ of $range(1, 3)) press(host, "Root.Cheer");
		expect(at(host, "Root.Tally").Text).to.equal("3 cheers");
	});

	it("moves between Studio-made menus with a function from context", () => {
		const page = (name: string) =>
			Create("Frame")({ Name: name, Visible: false, [Children]: Create("BindableEvent")({ Name: "Link" }) });
		const gui = Create("ScreenGui")({
			[Children]: Create("Folder")({ Name: "Pages", [Children]: [page("Home"), page("Party")] }),
		});
		const Link = Elements.withContextConsumer<{ to: string }>((consume) => {
			const go = consume("go") as (name: string) => void;
			return ({ to }) => decorate<BindableEvent>({ Event: () => go(to) });
		});
		const Menus = Elements.withDeferredState<string>((getPage, setPage) => {
			setPage("Home");
			return Elements.withContextProvider((provide) => {
				provide("go", setPage);
				return () => {
					const link = create(Link, { to: getPage() === "Home" ? "Party" : "Home" });
					return index({ Pages: index({ [getPage()]: decorate<Frame>({ Visible: true }, { Link: link }) }) });
				};
			});
		});
		const visible = () => [at(gui, "Pages.Home").Visible, at(gui, "Pages.Party").Visible];

		mount(create(Menus), gui);
		press(gui, "Pages.Party.Link");
		expectEqual(visible(), [true, false]);
		press(gui, "Pages.Home.Link");
		expectEqual(visible(), [false, true]);
		press(gui, "Pages.Party.Link");
		expectEqual(visible(), [true, false]);
	});

	it("shows coins from an attribute, by signal and by watchable", () => {
		const BySignal = ({ owner }: { owner: Instance }) =>
			create(
				Elements.withSignal(owner.GetAttributeChangedSignal("Coins"), () =>
					create(Purse, { coins: owner.GetAttribute("Coins") as number | undefined }),
				),
			);
		const ByWatchable = ({ owner }: { owner: Instance }) =>
			create(Purse, { coins: useWatch(Elements.useMemo(() => fromAttribute<number>(owner, "Coins"), [owner])) });
		for (const Linked of [BySignal, ByWatchable]) {
			const owner = new Instance("Folder");
			expectCoins(create(Linked, { owner }), (coins) => owner.SetAttribute("Coins", coins));
		}
	});

	it("shows coins from a singleton module, and disconnects", () => {
		const bank = { balances: new Map<number, number>(), changed: new Instance("BindableEvent") };
		let connection!: RBXScriptConnection;
		const Linked = Elements.withLifecycle<{ userId: number }>((forceUpdate) => ({
			init: ({ userId }) =>
				(connection = bank.changed.Event.Connect((id: number) => id === userId && forceUpdate())),
			render: ({ userId }) => create(Purse, { coins: bank.balances.get(userId) }),
			willUnmount: () => connection.Disconnect(),
		}));
		expectCoins(create(Linked, { userId: 7 }), (coins) => {
			bank.balances.set(7, coins);
			bank.changed.Fire(7);
		});
		expect(connection.Connected).to.equal(false);
	});

	it("shows coins from a Rodux store that comes through context", () => {
		const store = new Rodux.Store<{ coins: number }, { type: "set"; coins?: number }>((_, action) => ({
			coins: action.coins ?? 0,
		}));
		const Store = createContext<Watchable<{ coins: number }> | undefined>(undefined);
		const Linked = () => create(Purse, { coins: useWatch(useContext(Store)!, ({ coins }) => coins) });
		expectCoins(create(Store.Provider, { value: fromStore(store) }, { Root: create(Linked) }), (coins) =>
			store.dispatch({ type: "set", coins }),
		);
		store.destruct();
	});

	it("splits a reducer over two contexts, so that those who only dispatch never render again", () => {
		const Quests = createContext<readonly string[]>([]);
		const AddQuest = createContext((_quest: string) => {});
		const QuestProvider = (props: { [Children]?: Elements.ElementChildren }) => {
			const [quests, add] = Elements.useReducer((all, quest: string) => [...all, quest], new Array<string>());
			return create(AddQuest.Provider, { value: add }, [
				create(Quests.Provider, { value: quests }, props[Children]),
			]);
		};
		let buttonRenders = 0;
		const Add = () => {
			const add = useContext(AddQuest);
			buttonRenders += 1;
			return button(() => add("raid"));
		};
		const Log = () => label(useContext(Quests).join("+"));
		const { host } = mountInFolder(create(QuestProvider, {}, { Add: create(Add), Log: create(Log) }));
		press(host, "Add");
		press(host, "Add");
		expectEqual([at(host, "Log").Text, buttonRenders], ["raid+raid", 1]);
	});

	it("renders only the reader of the part of a store that changed", () => {
		const store = new Probe({ name: "Ada", level: 1 });
		const renders = new Array<string>();
		const Field = memo(({ field }: { field: "name" | "level" }) => {
			renders.push(field);
			return label(useWatch(store, (profile) => profile[field]));
		});
		const { host } = mountInFolder(
			create("Frame", {}, [create(Field, { field: "name" }), create(Field, { field: "level" })]),
		);
		store.set({ name: "Ada", level: 2 });
		nextFrame();
		expectEqual([renders, at(host, "Root.2").Text], [["name", "level", "level"], "2"]);
	});
};
