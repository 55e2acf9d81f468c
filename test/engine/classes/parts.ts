import type { ClassModel } from "../core/class-model";
import { toFloat32 } from "../core/coerce";
import { expectArgument, notModelled } from "../core/fail";
import { Node, nodeOf } from "../core/node";
import { heardOnServerOnly } from "./side";

const LAST_BRICK_COLOR = 1032;
const DEAD = "Dead";

function frameOf(part: Node): CFrame {
	return part.get("CFrame");
}

function rotationOf(part: Node): CFrame {
	return frameOf(part).sub(frameOf(part).Position);
}

function storeFrame(part: Node, frame: CFrame): void {
	const previous = frameOf(part);
	part.store("CFrame", frame);
	if (previous.Position !== frame.Position) part.announce("Position");
	if (previous.sub(previous.Position) !== rotationOf(part)) part.announce("Orientation");
}

function pivotOf(node: Node): CFrame {
	if (node.isA("BasePart")) return frameOf(node).mul(node.get<CFrame>("PivotOffset"));
	const primary = node.get<Instance | undefined>("PrimaryPart");
	return primary ? pivotOf(nodeOf(primary)) : notModelled("The pivot of a model without a PrimaryPart");
}

let brickColors: BrickColor[] | undefined;

// Lune's own BrickColor.new(color) does not find the nearest.
function nearestBrickColor(color: Color3): BrickColor {
	const distance = ({ Color }: BrickColor): number =>
		math.abs(Color.R - color.R) + math.abs(Color.G - color.G) + math.abs(Color.B - color.B);
	brickColors ??= table.create(LAST_BRICK_COLOR, 0).map((_, index) => new BrickColor(index + 1));
	return brickColors.reduce((best, other) => (distance(other) < distance(best) ? other : best));
}

function storeHealth(humanoid: Node, health: number): void {
	// Roblox holds a dead humanoid's health at zero, without an error.
	if (humanoid.state === DEAD) return;
	humanoid.store("Health", math.clamp(health, 0, math.max(0, humanoid.get<number>("MaxHealth"))));
}

/** Parts, models and humanoids. There is no physics: things stay where they are put. */
export const PART_MODELS: readonly ClassModel[] = [
	{
		className: "PVInstance",
		methods: {
			GetPivot: pivotOf,
			PivotTo: (node, target: unknown) => {
				const offset = expectArgument(target, "CFrame").mul(pivotOf(node).Inverse());
				for (const part of node.descendants([node])) {
					if (part.isA("BasePart")) storeFrame(part, offset.mul(frameOf(part)));
				}
			},
		},
	},
	{
		className: "BasePart",
		get: {
			Position: (part) => frameOf(part).Position,
			Orientation: (part) => {
				const [x, y, z] = frameOf(part).ToOrientation();
				return new Vector3(math.deg(x), math.deg(y), math.deg(z));
			},
		},
		defaults: { BrickColor: new BrickColor("Medium stone grey") },
		set: {
			CFrame: storeFrame,
			Position: (part, position: Vector3) => storeFrame(part, rotationOf(part).add(position)),
			Orientation: (part, { X, Y, Z }: Vector3) =>
				storeFrame(
					part,
					CFrame.fromOrientation(math.rad(X), math.rad(Y), math.rad(Z)).add(frameOf(part).Position),
				),
			BrickColor: (part, color: BrickColor) => {
				part.store("Color", color.Color);
				part.store("BrickColor", color);
			},
			Color: (part, color: Color3) => {
				part.store("Color", color);
				part.store("BrickColor", nearestBrickColor(color));
			},
			Rotation: () => notModelled("BasePart.Rotation"),
		},
	},
	{
		className: "Humanoid",
		defaults: { Health: 100 },
		get: {
			RootPart: (humanoid) => humanoid.parent?.findChild("HumanoidRootPart")?.expose(),
		},
		set: {
			Health: storeHealth,
			MaxHealth: (humanoid, max: number) => {
				humanoid.store("MaxHealth", max);
				storeHealth(humanoid, humanoid.get("Health"));
			},
		},
		changed: {
			Health: (humanoid, previous: number) => {
				const health = humanoid.get<number>("Health");
				humanoid.fire("HealthChanged", health);
				if (health > 0 || previous <= 0 || !humanoid.isDescendantOf(humanoid.machine.root)) return;
				humanoid.state = DEAD;
				humanoid.fire("Died");
			},
		},
		events: ["Died", "HealthChanged"],
		methods: {
			TakeDamage: (humanoid, amount: unknown) =>
				storeHealth(humanoid, toFloat32(humanoid.get<number>("Health") - expectArgument(amount, "number"))),
		},
	},
	{ className: "Tool", events: ["Activated"], signalCreated: { Activated: heardOnServerOnly } },
	{ className: "ProximityPrompt", events: ["Triggered"], signalCreated: { Triggered: heardOnServerOnly } },
];
