import { Elements } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport } from "../state/support";
import { at, label, mountInFolder, note } from "./support";

const { create, createContext, memo, portal, update, useContext, withContextConsumer, withContextProvider } = Elements;

export = () => {
	const Theme = createContext<string | false | undefined>("default");
	const Show = () => label(useContext(Theme));
	const provide = (value: string | false | undefined, children: Elements.ElementChildren) =>
		create(Theme.Provider, { value }, children);

	it("reads the nearest provider, false and nil included, or else the default, and makes no instance", () => {
		const { host } = mountInFolder(
			create(
				"Frame",
				{},
				{
					A: create(Show),
					Outer: provide("outer", {
						B: create(Show),
						Inner: provide(false, { C: create(Show) }),
						Empty: provide(undefined, { D: create(Show) }),
					}),
				},
			),
		);
		const shown = at(host, "Root")
			.GetChildren()
			.map((child) => `${child.Name} ${(child as TextLabel).Text}`);
		expectEqual(shown.sort(), ["A default", "B outer", "C false", "D nil"]);
	});

	it("reaches consumers through memoised parents and portals, once, and renders no one else", () => {
		const renders = new Array<string>();
		const elsewhere = new Instance("Folder");
		const Reader = ({ name }: { name: string }) => note(renders, `${name} ${useContext(Theme)}`);
		const Bystander = () => note(renders, "bystander");
		const Wall = memo(() => {
			renders.push("wall");
			return create(
				"Frame",
				{},
				{
					Far: portal(elsewhere, { Deep: create(memo(Reader), { name: "deep" }) }),
					Shadowed: provide("inner", [create(Reader, { name: "shadowed" })]),
					Bystander: create(Bystander),
				},
			);
		});
		const element = (value: string) =>
			provide(value, { Wall: create(Wall), Near: create(Reader, { name: "near" }) });
		const { tree } = mountInFolder(element("light"));
		renders.clear();
		update(tree, element("dark"));
		update(tree, element("dark"));
		expectEqual(renders, ["near dark", "deep dark", "near dark"]);
	});

	it("shows only the new value to a consumer that is added as it changes", () => {
		const seen = new Array<defined>();
		const { tree } = mountInFolder(provide("old", {}));
		update(tree, provide("new", { Added: create(() => note(seen, useContext(Theme)!)) }));
		expectEqual(seen, ["new"]);
	});

	it("does not render a consumer that the same update removes", () => {
		const seen = new Array<defined>();
		const Reader = () => label(seen.push(useContext(Theme)!));
		const { host, tree } = mountInFolder(provide("old", { Gone: create(Reader) }));
		update(tree, provide("new", {}));
		expectEqual([seen, childNames(host)], [["old"], []]);
	});

	it("provides and consumes by name, late, and until it is withdrawn", () => {
		let offer!: (key: string, value: unknown) => () => void;
		const Consumer = withContextConsumer((consume) => () => label(`${consume("mood")} ${consume(Theme)}`));
		const Inner = withContextProvider((provideValue) => {
			offer = provideValue;
			return () => create(Consumer);
		});
		const Outer = withContextProvider((provideValue) => {
			provideValue("mood", "calm");
			provideValue(Theme, "dark");
			return () => create(Inner);
		});
		const root = at(mountInFolder(create(Outer)).host, "Root");
		expect(root.Text).to.equal("calm dark");
		const withdrawFirst = offer("mood", "glad");
		const withdrawSecond = offer("mood", "wild");
		withdrawFirst();
		expect(root.Text).to.equal("wild dark");
		withdrawSecond();
		expect(root.Text).to.equal("calm dark");
		expect(at(mountInFolder(create(Consumer)).host, "Root").Text).to.equal("nil default");
	});

	it("refuses what is not a context", () => {
		expectReport(() => mountInFolder(create(() => label(useContext("theme" as never)))), "expects a context");
	});
};
