import { Children, RawProps } from "../create/keys";
import { withTraits } from "./component";
import { childrenOf, combine, group } from "./elements";
import { withListedChildren } from "./host-props";
import { Component, Element, ElementChildren, MaybeElement } from "./types";

/** The children in the props of a component that only passes them on: under `Children`, listed, or as Pract's `child`. */
export function childrenGivenTo(where: string, given: object): Element {
	const props = given as RawProps;
	const children = withListedChildren(props, childrenOf(where, props.get(Children)));
	const child = props.get("child") as MaybeElement;
	if (child !== undefined) return combine(child, group(children));
	if (children.isEmpty() && (props.has("children") || props.has("Children")))
		error(`Muster: ${where} takes its children as the third argument of create, or under the key [Children]`, 0);
	return group(children);
}

/** Several children with no instance around them: `create(Fragment, {}, children)`. Each goes under the host by its own key. */
export const Fragment: Component<{ readonly [Children]?: ElementChildren }> = withTraits(
	(props) => childrenGivenTo("a Fragment", props),
	"Fragment",
);
