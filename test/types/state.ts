import Charm from "@rbxts/charm";
import {
	batch,
	derive,
	each,
	fromAttribute,
	fromProperty,
	fromSignal,
	fromStore,
	State,
	state,
	Watchable,
	watchedList,
} from "@rbxts/muster";
import { createProducer } from "@rbxts/reflex";
import Rodux from "@rbxts/rodux";

import { exactly } from "./support/exactly";

declare const label: TextLabel;
declare const store: Rodux.Store<{ coins: number }>;

const count = state(1);
exactly<State<number>>()(count);
exactly<State<string | undefined>>()(state<string>());
exactly<Watchable<number>>()(derive((use) => use(count) + use(1)));
exactly<string>()(batch(() => "a" as string));
exactly<Watchable<string>>()(fromProperty(label, "Text"));
exactly<Watchable<number | undefined>>()(fromAttribute<number>(label, "A"));
exactly<Watchable<number>>()(fromSignal(label.ChildAdded, () => label.GetChildren().size()));
exactly<Watchable<number>>()(fromStore(store, ({ coins }) => coins));
exactly<Watchable<number>>()(fromStore(createProducer({ coins: 1 }, {}), ({ coins }) => coins));
exactly<Watchable<number>>()(fromStore(Charm.atom(1), Charm.subscribe));
exactly<Watchable<ReadonlyArray<TextLabel>>>()(
	each(
		watchedList([{ id: 1 }]),
		(item) => item.id,
		(item, index) => {
			exactly<Watchable<{ id: number }>>()(item);
			exactly<Watchable<number>>()(index);
			return label;
		},
	),
);

// @ts-expect-error: a wrong value
count.set("a");
// @ts-expect-error: a derived value cannot be set
derive(() => 1).set(2);
// @ts-expect-error: an unknown property
fromProperty(label, "Txet");
// @ts-expect-error: a wrong item
watchedList([1]).push("a");
// @ts-expect-error: the list's array cannot be changed in place
watchedList([1]).get().push(2);
// @ts-expect-error: a row must be an instance
each(state([1]), tostring, tostring);
