import { Client, Device, World } from "../../../engine";
import { nodeOf } from "../../../engine/core/node";
import { expectEqual } from "../../../support/equal";

/** A player with an empty ScreenGui. */
export function openScreen(device: Partial<Device> = {}): { world: World; client: Client; gui: ScreenGui } {
	const world = new World();
	const client = world.startServer().join("Ada", { device: { width: 800, height: 658, ...device } });
	const gui = client.create("ScreenGui", client.playerGui);
	gui.ZIndexBehavior = Enum.ZIndexBehavior.Sibling;
	world.advance();
	return { world, client, gui };
}

/** Makes an instance on its parent's machine. */
export function add<T extends keyof CreatableInstances>(
	parent: Instance,
	className: T,
	properties: Partial<WritableInstanceProperties<CreatableInstances[T]>> = {},
): CreatableInstances[T] {
	const instance = nodeOf(parent).machine.create(className);
	for (const [name, value] of pairs(properties as object))
		(instance as unknown as Map<unknown, unknown>).set(name, value);
	instance.Parent = parent;
	return instance;
}

/** Expects an object's AbsolutePosition and AbsoluteSize, to the nearest pixel. */
export function expectAt({ AbsolutePosition: at, AbsoluteSize: size }: GuiBase2d, ...expected: number[]): void {
	expectEqual(
		[at.X, at.Y, size.X, size.Y].map((value) => math.round(value)),
		expected,
	);
}

/** A size or a position in pixels. */
export function px(x: number, y: number): UDim2 {
	return UDim2.fromOffset(x, y);
}
