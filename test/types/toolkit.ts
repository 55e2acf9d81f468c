import { Changed, Create, derive, each, Elements, Ref, show, spring, state, tween, Watchable } from "@rbxts/muster";

declare const name: Watchable<string | false | undefined>;
declare const isOpen: Watchable<boolean>;

export const label: Watchable<ReadonlyArray<TextLabel>> = show(name, (text) => Create("TextLabel")({ Text: text }));
export const share: Watchable<number> = spring(
	derive(isOpen, (open) => (open ? 1 : 0)),
	{ from: 0.5 },
);
export const size: Watchable<UDim2> = tween(state(new UDim2()));

each(state(new Map([[1, "Ada"]])), (text, userId) => Create("TextLabel")({ Text: text, LayoutOrder: userId }));
each(
	state({ ada: "Ada", ben: "Ben" }),
	(text, key) => text + key,
	(text, key, isPresent) => Create("TextLabel")({ Name: key, Text: text, Visible: isPresent }),
	{ exitSeconds: 1 },
);
Create("TextBox")({ [Ref]: state<TextBox>(), [Changed("Text")]: (_, previous, current) => previous + current.lower() });
Elements.create("Frame", { [Ref]: Elements.useRef<Frame>() });

// @ts-expect-error: text cannot move
spring(state("a"));
// @ts-expect-error: `from` is of the goal's type
tween(state(1), undefined, { from: Vector2.one });
// @ts-expect-error: a Ref of another class
Create("Frame")({ [Ref]: state<TextBox>() });
// @ts-expect-error: a Ref must be settable
Create("Frame")({ [Ref]: derive(() => new Instance("Frame")) });
// @ts-expect-error: a boundary needs a fallback
Elements.create(Elements.ErrorBoundary, {});
