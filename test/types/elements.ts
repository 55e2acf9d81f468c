import { Changed, Children, Elements, Nil, state } from "@rbxts/muster";

import { exactly } from "./support/exactly";

const { classComponent, create, createContext, createTyped, decorate, memo, stamp, withLifecycle, withState } =
	Elements;

declare const label: TextLabel;

interface RowProps {
	text: string;
	[Children]?: Elements.ElementChildren;
}

const Row = (props: RowProps) => create("TextLabel", { Text: props.text }, props[Children]);
const Bare = () => undefined;

// Host classes
create(
	"TextButton",
	{ Text: state("a"), Activated: (rbx) => exactly<TextButton>()(rbx) },
	{ A: create(Bare), [1]: false },
);
stamp(label, { [Changed("Text")]: (_, previous) => exactly<string>()(previous) }, [create(Bare)]);
decorate<TextLabel>({ Text: "a" }, new Map([[1, create(Bare)]]));
// @ts-expect-error: an unknown class
create("Fram");
// @ts-expect-error: an unknown property
create("Frame", { Text: "a" });
// @ts-expect-error: a wrong value
stamp(label, { Text: 1 });
// @ts-expect-error: a property that the named class lacks
decorate<Frame>({ Text: "a" });
// @ts-expect-error: a property that needs the class to be named
decorate({ Text: "a" });
// @ts-expect-error: elements have no Parent
create("Frame", { Parent: label });
// @ts-expect-error: an instance is no element
create("Frame", {}, { A: label });
// @ts-expect-error: children come in a table
create("Frame", {}, create(Bare));

// Components
create(Row, { text: "a" }, { A: create(Bare) });
// @ts-expect-error: missing props
create(Row);
// @ts-expect-error: a wrong prop
create(Row, { text: 1 });
// @ts-expect-error: an unknown prop
create(Row, { text: "a", extra: 1 });
// @ts-expect-error: a wrong prop
createTyped(memo(Row), { text: 1 });
// @ts-expect-error: a component returns an element
create(() => label);

// Nothing inside a higher-order function needs an annotation.
const Stateful = withState<number, RowProps>((get, set) => {
	set((count) => count + 1);
	// @ts-expect-error: wrong state
	set("a");
	exactly<number>()(get());
	return Elements.withContextConsumer(() => (props) => exactly<RowProps>()(props));
});
// @ts-expect-error: the props reach the outside
create(Stateful, {});

export const Living: Elements.Component<RowProps> = withLifecycle(() => ({
	shouldUpdate: (props, previous) => props.text !== previous.text,
	render: (props) => exactly<RowProps>()(props),
}));

export const Class: Elements.Component<RowProps> = classComponent({
	state: { count: 0 },
	add(amount: number) {
		this.setState(({ count }) => ({ count: count + amount }));
	},
	shouldUpdate(props, nextState) {
		exactly<RowProps>()(props);
		return nextState.count > 0;
	},
	render() {
		exactly<RowProps>()(this.props);
		exactly<number>()(this.state.count);
		this.add(1);
		// @ts-expect-error: a wrong argument to a method of its own
		this.add("a");
		// @ts-expect-error: wrong state
		this.setState({ count: "a" });
		// @ts-expect-error: a field that must not be removed
		this.setState({ count: Nil });
		return create("TextButton", { Text: this.props.text, Activated: () => this.add(1) });
	},
});

// Hooks and context
const Theme = createContext("light");
create(Theme.Provider, { value: "dark" }, { A: create(Bare) });
// @ts-expect-error: a wrong value
create(Theme.Provider, { value: 1 });
exactly<string>()(Elements.useContext(Theme));
exactly<number>()(Elements.useState(() => 1)[0]);
exactly<number>()(Elements.useWatch(state({ coins: 1 }), ({ coins }) => coins));
exactly<{ current: Frame | undefined }>()(Elements.useRef<Frame>());
// @ts-expect-error: a wrong action
Elements.useReducer((sum, amount: number) => sum + amount, 0)[1]("a");
